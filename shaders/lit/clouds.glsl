// What the painted and the physical sky share: their uniforms, and the shapes of their clouds.
#ifndef LIT_CLOUDS_GLSL
#define LIT_CLOUDS_GLSL

#include "common/hash.glsl"
#include "common/math.glsl"

uniform Sky {
    vec3 toSun; // or to the moon, if that is what lights the clouds
    float intensity;
    vec2 turn;       // the cosine and sine of an image's rotation about +Y
    float clouds;    // from 0 for none to 1 for overcast
    float cubeScale; // what the light is divided by in the cube maps
} sky;

uniform sampler2D skyImage; // the environment's, or the physical sky's table

// Random values from 0 to 1 on a unit lattice, smoothly interpolated.
float valueNoise(vec2 p) {
    const uint rowStride = 7919u; // a prime
    uvec2 cell = uvec2(ivec2(floor(p)));
    vec2 f = smoothstep(0.0, 1.0, fract(p));
    uint top = cell.x + cell.y * rowStride;
    uint bottom = top + rowStride;
    return mix(mix(unitFloat(hash(top)), unitFloat(hash(top + 1u)), f.x),
               mix(unitFloat(hash(bottom)), unitFloat(hash(bottom + 1u)), f.x), f.y);
}

// Fractional Brownian motion, from 0 to 1. Each octave is turned and shifted, to hide the lattice.
float fbm(vec2 p, int octaves) {
    float sum = 0.0, weight = 0.5;
    for (int i = 0; i < octaves; i++) {
        sum += weight * valueNoise(p);
        p = mat2(1.7, 1.3, -1.3, 1.7) * p + 5.2;
        weight *= 0.5;
    }
    return sum + weight; // with the mean of all the finer octaves
}

// 1 towards the sun, and 0 away from it.
float sunwardOf(vec3 direction) {
    return 0.5 + 0.5 * dot(direction, sky.toSun);
}

struct Cloud {
    float cover; // the share of the sky behind that it hides
    float lit;   // 0 on its dark side, and 1 on its bright one
};

// Clouds are noise on a plane overhead, which droops towards the horizon.
Cloud cloudAlong(vec3 direction) {
    const float droop = 0.14;
    vec2 p = 1.4 * direction.xz / (max(direction.y, 0.0) + droop) + 3.0;
    float density = fbm(p, 5);
    float threshold = mix(0.85, 0.2, sky.clouds);

    // A cloud is lit where it thins towards the sun, and dark where it is thick.
    float sunwardDensity = fbm(p + 0.22 * sky.toSun.xz, 3);
    float lit = saturate(0.5 + 3.5 * (density - sunwardDensity) - 1.5 * (density - threshold));

    float aboveHaze = smoothstep(0.0, 0.16, direction.y);
    float cover = smoothstep(threshold - 0.04, threshold + 0.14, density) * aboveHaze;
    float opacity = min(20.0 * sky.clouds, 0.92); // so that the last of them fade out
    return Cloud(cover * opacity, lit);
}

#endif
