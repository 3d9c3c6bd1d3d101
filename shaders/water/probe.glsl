// Reads the water's height and velocity between its texels, by bilinear interpolation. Coordinates are in
// texels from a grid's corner.
//
// Users' shaders see this file through water/splash.glsl, so its global names cannot change.
#ifndef WATER_PROBE_GLSL
#define WATER_PROBE_GLSL

#include "water/field.glsl"

layout(rg32f) readonly uniform image2D waterTile;
layout(rgba32f) readonly uniform image2D waterLocal;

// The point is less than one tile outside the tile.
vec2 tileStateAt(vec2 point) {
    ivec2 low = ivec2(floor(point - 0.5));
    ivec2 a = wrapped(low), b = wrapped(low + 1);
    vec2 f = point - 0.5 - vec2(low);
    return mix(mix(imageLoad(waterTile, a).xy, imageLoad(waterTile, ivec2(b.x, a.y)).xy, f.x),
               mix(imageLoad(waterTile, ivec2(a.x, b.y)).xy, imageLoad(waterTile, b).xy, f.x), f.y);
}

vec2 localState(ivec2 texel) {
    return LOAD_LOCAL(waterLocal, texel).xy;
}

vec2 localStateAt(vec2 point) {
    point = clamp(point, -2.0, float(field.localSize + 2)); // keeps a far point within an int
    ivec2 low = ivec2(floor(point - 0.5));
    vec2 f = point - 0.5 - vec2(low);
    return mix(mix(localState(low), localState(low + ivec2(1, 0)), f.x),
               mix(localState(low + ivec2(0, 1)), localState(low + 1), f.x), f.y);
}

#endif
