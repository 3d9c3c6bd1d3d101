// The grid of froxels: the cells of the camera's frustum, in columns along the lines of sight. A column's
// slices start thin, and thicken in proportion to their distance.
#ifndef VOLUMETRIC_FROXELS_GLSL
#define VOLUMETRIC_FROXELS_GLSL

#include "draw/lights.glsl"

// Metres from the eye to a depth in the grid, which runs from 0 to 1.
float distanceOfSlice(float depth) {
    return lighting.froxelScale * (exp(lighting.froxelGrowth * depth) - 1.0);
}

float sliceAt(float metres) {
    return log(1.0 + metres / lighting.froxelScale) / lighting.froxelGrowth;
}

// The light that fog and water send to the eye from all that lies before some distance, at a place in the
// image. The volume has a layer for each boundary between slices.
vec3 scatteredBefore(sampler3D scattered, vec2 uv, float metres) {
    float layers = float(textureSize(scattered, 0).z);
    float layer = 0.5 + (layers - 1.0) * sliceAt(metres);
    return textureLod(scattered, vec3(uv, layer / layers), 0.0).rgb;
}

#endif
