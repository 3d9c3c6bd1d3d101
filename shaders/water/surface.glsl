// The sea as one frame draws it. Positions are relative to the view's origin.
#ifndef WATER_SURFACE_GLSL
#define WATER_SURFACE_GLSL

#include "common/math.glsl"

const int maxHulls = 8;

struct Hull {
    mat3x4 boxFromWorldRows; // its bounds run from 0 to 1
    float layer, rim;
};

uniform Sea {
    // Each takes (x, z, 1) to a texture's coordinates. Ripples and swell are the tile, turned and scaled.
    mat2x4 tileFromWorld, localFromWorld, ripplesFromWorld, swellFromWorld;
    vec3 color;
    float level;
    vec3 absorption; // per metre
    float texel;     // metres
    vec3 focus;      // the mesh is finest here
    float finest;    // how far from the focus it has a vertex for each texel
    vec2 anchor;     // patches count their texels from here
    float horizon;   // vertices further than this from the focus are sent far away
    float breeze;    // the strength of the ripples and the swell
    float foam, caustics;
    float frothRepeats; // along the tile
    Hull hulls[maxHulls];
} sea;

// Height, slopes along x and z, then the tile's curvature or the local field's foam.
uniform sampler2D tileRelief, localRelief;

vec2 mapped(mat2x4 map, vec2 place) {
    return vec4(place, 1, 0) * map;
}

// 1 on the local field, falling to 0 at its edge.
float onLocal(vec2 uv) {
    vec2 inside = min(uv, 1.0 - uv);
    return saturate(64.0 * min(inside.x, inside.y));
}

// The height above the level, without the waves that a mip level is too coarse for.
float heightAt(vec2 place, float lod) {
    vec2 uv = mapped(sea.localFromWorld, place);
    return textureLod(tileRelief, mapped(sea.tileFromWorld, place), lod).x +
           textureLod(localRelief, uv, lod).x * onLocal(uv);
}

#endif
