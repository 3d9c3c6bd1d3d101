// The maps of the surface's motion are log-polar about the focus, so that their texels are about the same
// size on the screen. Columns go round it, and rows outwards.
#ifndef WATER_MOTION_MAP_GLSL
#define WATER_MOTION_MAP_GLSL

#include "common/angle.glsl"

// xy is the x and z of a grid's centre, and z its scale in metres, which is about the focus's height.
layout(push_constant) uniform Grids {
    vec4 now, before;
    float reactive;
    bool hasBefore;
} grids;

const float gridRange = log(64.0); // of the distance from the centre in scales, plus 1

// The rest position of a place in the map.
vec2 restInGrid(vec4 grid, vec2 uv) {
    float angle = 2.0 * pi * uv.x;
    return grid.xy + grid.z * (exp(gridRange * uv.y) - 1.0) * vec2(cos(angle), sin(angle));
}

// The inverse of that. Its x may be negative, as the maps repeat across.
vec2 placeInGrid(vec4 grid, vec2 rest) {
    vec2 offset = rest - grid.xy;
    return vec2(polarAngle(offset.y, offset.x) / (2.0 * pi), log(1.0 + length(offset) / grid.z) / gridRange);
}

#endif
