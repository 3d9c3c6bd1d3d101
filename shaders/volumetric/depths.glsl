// How far each pixel sees, through the water's surface or not.
#ifndef VOLUMETRIC_DEPTHS_GLSL
#define VOLUMETRIC_DEPTHS_GLSL

#include "volumetric/column.glsl"

layout(constant_id = 3) const uint features = 0u;
const bool waterScatters = (features & 1u) != 0u;
const bool eyeMayBeWet = (features & 2u) != 0u;

// The first has the water's surface in it, and the second does not.
uniform sampler2D surfaceDepth, opaqueDepth;
uniform sampler2D waterline; // above 0 where a ray starts in water

bool startsInWater(vec2 uv) {
    return eyeMayBeWet && textureLod(waterline, uv, 0.0).r > 0.0;
}

// The metres along which a pixel gathers light. From the air that goes on into the water, and from the water
// it ends at the surface.
float reachAt(vec2 uv) {
    float depth = textureLod(surfaceDepth, uv, 0.0).r;
    if (waterScatters && !startsInWater(uv)) depth = textureLod(opaqueDepth, uv, 0.0).r;
    return distanceAt(uv, depth);
}

#endif
