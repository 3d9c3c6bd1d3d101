// A plain surface in 128 bits, to be lit later.
#ifndef LIT_PACKED_GLSL
#define LIT_PACKED_GLSL

#include "common/half.glsl"
#include "draw/brdf.glsl"

vec2 signs(vec2 v) {
    return mix(vec2(1), vec2(-1), lessThan(v, vec2(0)));
}

// A direction as a point of the unfolded octahedron, from 0 to 1.
vec2 flatten(vec3 n) {
    n /= abs(n.x) + abs(n.y) + abs(n.z) + 1e-20;
    return 0.5 + 0.5 * (n.z < 0.0 ? (1.0 - abs(n.yx)) * signs(n.xy) : n.xy);
}

vec3 inflate(vec2 place) {
    vec2 p = 2.0 * place - 1.0;
    float z = 1.0 - abs(p.x) - abs(p.y);
    return normalize(vec3(p + min(z, 0.0) * signs(p), z));
}

// An even number of steps keeps the axes exact.
const vec4 directionSteps = vec4(16382, 16382, 4094, 4094);
const vec3 amountSteps = vec3(4095, 255, 255);

// Three half floats of colour, 2 × 14 bits of normal, 2 × 12 of facet, and 12, 8 and 8 for the amounts.
uvec4 packSurface(Surface s) {
    uvec4 d = uvec4(vec4(flatten(s.normal), flatten(s.facet)) * directionSteps + 0.5);
    uvec3 a = uvec3(clamp(vec3(s.roughness, s.metallic, s.occlusion), 0.0, 1.0) * amountSteps + 0.5);
    vec3 color = fitHalf(s.color);
    return uvec4(packHalf2x16(color.rg), packHalf2x16(vec2(color.b, 0)) | a.y << 16 | a.z << 24,
                 d.x | d.y << 14 | a.x >> 8 << 28, d.z | d.w << 12 | a.x << 24);
}

Surface unpackSurface(uvec4 bits, vec3 position) {
    vec4 d = vec4(uvec2(bits.z, bits.z >> 14) & 16383u, uvec2(bits.w, bits.w >> 12) & 4095u) / directionSteps;
    vec3 a = vec3(bits.z >> 28 << 8 | bits.w >> 24, bits.y >> 16 & 255u, bits.y >> 24) / amountSteps;
    Surface s =
        plainSurface(position, inflate(d.xy), vec3(unpackHalf2x16(bits.x), unpackHalf2x16(bits.y).x), a.x);
    s.facet = inflate(d.zw);
    s.metallic = a.y;
    s.occlusion = a.z;
    return s;
}

#endif
