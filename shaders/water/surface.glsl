// The sea as one frame draws it. Positions are relative to the view's origin.
#ifndef WATER_SURFACE_GLSL
#define WATER_SURFACE_GLSL

#include "common/math.glsl"

layout(constant_id = 6) const uint waterFeatures = 0u;
const bool isSubmerged = (waterFeatures & 1u) != 0u;
const bool hasCaustics = (waterFeatures & 2u) != 0u;
const bool isDetailed = (waterFeatures & 4u) != 0u; // above the lowest quality

const int maxHulls = 8;

// An open boat, inside which the surface is not drawn.
struct Hull {
    mat3x4 boxFromWorldRows; // its bounds run from 0 to 1
    float layer;             // of its floor's height map
    float rim;               // the height up to which it is hollow, within those bounds
};

uniform Sea {
    vec3 color; // of deep water under white light
    float level;
    vec3 absorption;      // per metre
    float cell;           // the side of the finest cells, in metres
    vec3 focus;           // the mesh is finest here
    float finestRange;    // metres from the focus within which it has those cells
    vec2 anchor;          // patches count their cells from here
    float horizon;        // vertices further than this from the focus are sent far away
    float foam, caustics; // scale those effects
    Hull hulls[maxHulls];
} sea;

#endif
