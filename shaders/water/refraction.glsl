// What is seen through the surface from above: screen-space refraction, caustics and absorption.
#ifndef WATER_REFRACTION_GLSL
#define WATER_REFRACTION_GLSL

#include "water/absorption.glsl"

// The texture coordinates at which a position appears.
vec2 screenUV(vec3 position) {
    vec4 clip = view.clipFromWorld * vec4(position, 1.0);
    return 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6);
}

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

// The light that comes up through a point of the surface. `behind` is the scene's position at the same pixel,
// uv, and `light` is what falls on the water. The scene is read at an offset that follows the surface's tilt
// and grows with the water's thickness. The limits on lengths, in metres, are artistic.
vec3 refractedLight(Surface s, vec2 uv, vec3 behind, vec3 light) {
    const float offsetPerMetre = 0.4, thickest = 2.0;
    float thickness = min(distance(s.position, behind), 2.0 * (s.position.y - behind.y) + 0.2);
    vec3 offset = offsetPerMetre * clamp(thickness, 0.0, thickest) * (upwards - s.normal);
    vec2 pixel = floor(clamp(screenUV(s.position + offset) * view.size, vec2(0), view.size - 1.0));
    vec2 refractedUV = (pixel + 0.5) / view.size;
    vec3 bed = scenePositionAt(refractedUV);
    // What is above the water or in front of it must not be refracted.
    if (bed.y > min(s.position.y, sea.level) || distanceFromEye(bed) < distanceFromEye(s.position)) {
        refractedUV = uv;
        bed = behind;
    }
    float depth = clamp(s.position.y - bed.y, 0.0, 1e3);
    vec3 color = sceneColorAt(refractedUV);
    if (hasCaustics) color *= mix(1.0, causticGain(bed, depth), hasAnyLight());
    // The light goes straight down, then up along a ray that refraction has made steeper than the line of
    // sight.
    float upwardPath = min(distance(s.position, bed), 3.0 * depth + 0.3);
    return throughWater(color, depth + upwardPath, light);
}

#endif
