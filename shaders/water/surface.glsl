// The sea as one frame draws it. Positions are relative to the view's origin.
#ifndef WATER_SURFACE_GLSL
#define WATER_SURFACE_GLSL

#include "common/math.glsl"
#include "water/hull.glsl"

layout(constant_id = 6) const uint waterFeatures = 0u;
const bool isUnderside = (waterFeatures & 1u) != 0u; // this draw shows the surface from below
const bool hasCaustics = (waterFeatures & 2u) != 0u;
const bool isDetailed = (waterFeatures & 4u) != 0u;   // above the lowest quality
const bool hasTallWaves = (waterFeatures & 8u) != 0u; // sea.crest is above 0
const bool hasTranslucentLayer = (waterFeatures & 16u) != 0u;
const bool showsSky = (waterFeatures & 32u) != 0u; // and not a plain background
const bool isMultisampled = (waterFeatures & 64u) != 0u;

const float refractiveIndex = 1.333; // of water

uniform Sea {
    mat2x4 nearHeightsFromWorld; // takes (x, z, 1) to the coordinates of the height map over the near plane
    vec3 background;             // the plain background, or black if there is a sky
    float level;                 // the y, in a calm, of the water nearest to the eye
    float mirrorLevel;           // the y of the planar reflection's plane
    float mirrorSide;            // 1 if that shows what is above the water, and -1 for what is below
    float crest;                 // metres that tall waves go above and below the level; 0 if none is tall
    float cell;                  // the side of the finest cells, in metres
    vec3 focus;                  // the mesh is finest here
    float finestRange;           // metres from the focus within which it has those cells
    vec2 anchor;                 // patches count their cells from here
    float horizon;               // vertices further than this from the focus are sent far away
    float foam, caustics;        // scale those effects
    float mirrorRange;           // metres above and below its plane within which water shows the mirror
    Hull hulls[maxHulls];
} sea;

#endif
