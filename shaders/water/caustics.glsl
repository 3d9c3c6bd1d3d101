// The patterns that the waves focus onto what lies under them, as seen from either side.
#ifndef WATER_CAUSTICS_GLSL
#define WATER_CAUSTICS_GLSL

#include "draw/lighting.glsl"
#include "draw/water.glsl"
#include "water/waves.glsl"

// The factor by which waves brighten a point of the bed, some metres deep, under the first light. A pencil of
// rays that enters where the height has Laplacian c has its area scaled by 1 + c d (1 - 1/n) at depth d.
float causticGain(vec3 bed, float depth) {
    const float lowestSun = 0.3;     // the sine of an elevation; a lower light would enter too far away
    const float deepestFocus = 1.5;  // metres; beyond the first focus the linear model fails
    const float shadowOffset = 0.05; // metres above the bed
    const float softening = 0.06;    // keeps the gain finite at a focus, where the area is 0
    Light first = lightAt(0);
    vec3 toLight;
    vec3 light = illuminance(first, bed, view.back, toLight);
    // The ray is not refracted, because shadows are not.
    vec2 entry = bed.xz + toLight.xz * depth / max(toLight.y, lowestSun);
    float spread =
        sea.caustics * waveCurvature(entry) * min(depth, deepestFocus) * (1.0 - 1.0 / refractiveIndex);

    // The bed is already lit, so scale only the estimated share of its light that is direct.
    float direct = luminance(light) * saturate(toLight.y) / pi;
    if (isDetailed) direct *= shadowAt(first, bed + shadowOffset * upwards, upwards);
    float directShare = direct / max(direct + 0.5 * luminance(environmentAround(upwards)), 1e-6);
    return mix(1.0, inversesqrt((1.0 - softening) * square(1.0 + spread) + softening), directShare);
}

#endif
