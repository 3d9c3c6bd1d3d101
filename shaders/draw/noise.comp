// Fills a tiling volume with gradient noise (Perlin 2002), of frequencies 4, 8, 16 and 32 in its four
// channels.

#include "common/hash.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba8) writeonly uniform image3D volume;

// A random slope at a lattice point, evaluated at an offset from it.
float ramp(uvec3 point, uint period, vec3 offset) {
    point &= period - 1u;
    uint bits = hash(point.x | point.y << 8 | point.z << 16 | period << 24);
    uvec3 tenBits = uvec3(bits, bits >> 10, bits >> 20) & 1023u;
    vec3 gradient = vec3(tenBits) / 511.5 - 1.0;
    return dot(gradient, offset);
}

float gradientNoise(vec3 place, uint period) {
    vec3 p = place * float(period) + 0.37 * float(period >> 2); // the shift keeps the octaves' zeros apart
    uvec3 cell = uvec3(p);
    vec3 f = fract(p);
    vec3 ease = f * f * f * (f * (6.0 * f - 15.0) + 10.0); // flat at both ends, to the second derivative
    float sum = 0.0;
    for (uint i = 0u; i < 8u; i++) {
        uvec3 corner = uvec3(i, i >> 1, i >> 2) & 1u;
        vec3 weights = mix(1.0 - ease, ease, vec3(corner));
        sum += weights.x * weights.y * weights.z * ramp(cell + corner, period, f - vec3(corner));
    }
    return sum;
}

void main() {
    vec3 place = (vec3(gl_GlobalInvocationID) + 0.5) / vec3(imageSize(volume));
    vec4 octaves = vec4(gradientNoise(place, 4u), gradientNoise(place, 8u), gradientNoise(place, 16u),
                        gradientNoise(place, 32u));
    imageStore(volume, ivec3(gl_GlobalInvocationID), 0.5 + 0.7 * octaves);
}
