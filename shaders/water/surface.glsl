// The sea as one frame draws it. Positions are relative to the view's origin.
#ifndef WATER_SURFACE_GLSL
#define WATER_SURFACE_GLSL

#include "common/math.glsl"

const int maxHulls = 8;

// An open boat, inside which the surface is not drawn.
struct Hull {
    mat3x4 boxFromWorldRows; // its bounds run from 0 to 1
    float layer;             // of its floor's height map
    float rim;               // the height up to which it is hollow, within those bounds
};

uniform Sea {
    // Each takes (x, z, 1) to a texture's coordinates. Ripples and swell are the tile, rotated and scaled.
    mat2x4 tileFromWorld, localFromWorld, ripplesFromWorld, swellFromWorld;
    vec3 color; // of deep water under white light
    float level;
    vec3 absorption;      // per metre
    float texel;          // metres
    vec3 focus;           // the mesh is finest here
    float finestRange;    // metres from the focus within which it has a vertex for each texel
    vec2 anchor;          // patches count their texels from here
    float horizon;        // vertices further than this from the focus are sent far away
    float detailStrength; // of the ripples and the swell, from 0 to 1
    float foam, caustics; // scale those effects
    float foamRepeats;    // of the foam texture along the tile
    Hull hulls[maxHulls];
} sea;

// x is the height in metres, y and z its slopes along the world's x and z, and w the tile's curvature or the
// local field's foam.
uniform sampler2D tileSlopeMap, localSlopeMap;

// Applies one of the maps above to a horizontal position.
vec2 uvOf(mat2x4 map, vec2 xz) {
    return vec4(xz, 1, 0) * map;
}

// 1 on the local field, falling to 0 over the outer 1/64 of its side.
float localWeight(vec2 uv) {
    vec2 inside = min(uv, 1.0 - uv);
    return saturate(64.0 * min(inside.x, inside.y));
}

// The height above the level, without the waves that a mip level is too coarse for.
float heightAt(vec2 xz, float lod) {
    vec2 uv = uvOf(sea.localFromWorld, xz);
    return textureLod(tileSlopeMap, uvOf(sea.tileFromWorld, xz), lod).x +
           textureLod(localSlopeMap, uv, lod).x * localWeight(uv);
}

#endif
