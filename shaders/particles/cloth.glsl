// A cloth's grid of points. Positions are relative to its origin.
#ifndef PARTICLES_CLOTH_GLSL
#define PARTICLES_CLOTH_GLSL

#include "common/math.glsl"

layout(rgba32f) readonly uniform image2D places; // xyz is a position

bool isOnGrid(ivec2 point) {
    return all(lessThan(uvec2(point), uvec2(imageSize(places))));
}

// A point beyond the edge gives the nearest one.
vec3 positionOf(ivec2 point) {
    return imageLoad(places, clamp(point, ivec2(0), imageSize(places) - 1)).xyz;
}

#endif
