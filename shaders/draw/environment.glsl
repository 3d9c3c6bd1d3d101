// Image-based lighting: the light from far away, as package lit prefilters it, plus the scene's ambient
// light.
#ifndef DRAW_ENVIRONMENT_GLSL
#define DRAW_ENVIRONMENT_GLSL

#include "draw/lights.glsl"

// Blurred for evenly rising roughness from each mip level to the next.
uniform samplerCube environmentMap;
// The light that a white matte surface reflects, as nine spherical harmonics of its normal. Each w is what
// the texels of environmentMap must be multiplied by.
uniform Irradiance {
    vec4 irradianceTerms[9];
};

// The light that arrives from far away in a direction, blurred as a surface of some roughness sees it.
vec3 environmentAlong(vec3 direction, float roughness) {
    if (!hasEnvironment) return lighting.ambient;
    float level = roughness * float(textureQueryLevels(environmentMap) - 1);
    return lighting.ambient + irradianceTerms[0].w * textureLod(environmentMap, direction, level).rgb;
}

// The light that a white matte surface with a normal reflects from the environment.
vec3 environmentAround(vec3 n) {
    if (!hasEnvironment) return lighting.ambient;
    vec4 sum = irradianceTerms[0] + irradianceTerms[1] * n.x + irradianceTerms[2] * n.y +
               irradianceTerms[3] * n.z + irradianceTerms[4] * (n.x * n.y) +
               irradianceTerms[5] * (n.y * n.z) + irradianceTerms[6] * (n.z * n.x) +
               irradianceTerms[7] * (3.0 * n.z * n.z - 1.0) + irradianceTerms[8] * (n.x * n.x - n.y * n.y);
    return lighting.ambient + max(sum.rgb, 0.0);
}

#endif
