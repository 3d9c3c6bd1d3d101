// Packs what lighting needs to know of a fragment into a payload, and back.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_SURFACE_GLSL
#define SCATTER_SURFACE_GLSL

#include "common/octahedral.glsl"
#include "draw/brdf.glsl"
#include "scatter/layer.glsl"

// The released names of the octahedral codec, which users' shaders can call.
vec2 unfold(vec3 direction) {
    return encodeOctahedral(direction);
}

vec3 fold(vec2 point) {
    return decodeOctahedral(point);
}

// first.xy   the colour and the shininess, as four half floats
// first.zw   the normal and the geometric normal, octahedral, with 16 bits a coordinate
// second.xy  the emission, as three half floats
// second.z   four bytes: roughness, metallic, occlusion and the root of the reflectance; or, unless the
//            shading is PBR, the root of the specular colour and then occlusion
// second.w   bit 0 for unlit, bits 1 and 2 for the shading model, and from bit 3 the toon bands
Payload packSurface(Surface s, vec3 emissive, bool unlit) {
    uint model = uint(unlit) | s.shading << 1 | uint(s.bands) << 3;
    vec4 bytes = s.shading == pbrShading ? vec4(s.roughness, s.metallic, s.occlusion, sqrt(s.reflectance))
                                         : vec4(sqrt(s.specular), s.occlusion);
    return Payload(uvec4(packColor(vec4(s.color, s.shininess)), packSnorm2x16(encodeOctahedral(s.normal)),
                         packSnorm2x16(encodeOctahedral(s.geometricNormal))),
                   uvec4(packColor(vec4(emissive, 0.0)), packUnorm4x8(bytes), model));
}

Surface unpackSurface(Payload p, vec3 position, out vec3 emissive, out bool unlit) {
    vec4 color = unpackColor(p.first.xy);
    vec4 bytes = unpackUnorm4x8(p.second.z);
    uint shading = p.second.w >> 1 & 3u;
    emissive = unpackColor(p.second.xy).rgb;
    unlit = (p.second.w & 1u) != 0u;
    Surface s = plainSurface(position, decodeOctahedral(unpackSnorm2x16(p.first.z)), color.rgb, bytes.x);
    s.geometricNormal = decodeOctahedral(unpackSnorm2x16(p.first.w));
    s.metallic = bytes.y;
    s.occlusion = shading == pbrShading ? bytes.z : bytes.w;
    s.reflectance = square(bytes.w);
    s.shading = shading;
    s.specular = bytes.rgb * bytes.rgb;
    s.shininess = color.a;
    s.bands = float(p.second.w >> 3);
    return s;
}

#endif
