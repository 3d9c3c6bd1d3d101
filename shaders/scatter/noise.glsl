// Noise for the built-in effects.
#ifndef SCATTER_NOISE_GLSL
#define SCATTER_NOISE_GLSL

#include "common/hash.glsl"

// Four numbers from 0 to 1, in steps of 1/255. The primes are those of the spatial hash of Teschner et al.
// (2003).
vec4 randomAt(ivec3 cell, uint seed) {
    return unpackUnorm4x8(hash(uint(cell.x * 73856093 + cell.y * 19349663 + cell.z * 83492791) + seed));
}

// Four channels of value noise from 0 to 1.
vec4 valueNoise(vec2 p, uint seed) {
    ivec3 cell = ivec3(floor(p), 0);
    vec2 blend = smoothstep(0.0, 1.0, fract(p));
    return mix(mix(randomAt(cell, seed), randomAt(cell + ivec3(1, 0, 0), seed), blend.x),
               mix(randomAt(cell + ivec3(0, 1, 0), seed), randomAt(cell + ivec3(1, 1, 0), seed), blend.x),
               blend.y);
}

#endif
