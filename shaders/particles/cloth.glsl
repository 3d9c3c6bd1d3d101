// A cloth's grid of points. Positions are relative to its origin.
#ifndef PARTICLES_CLOTH_GLSL
#define PARTICLES_CLOTH_GLSL

#include "common/math.glsl"

layout(rgba32f) readonly uniform image2D places;

bool isOnGrid(ivec2 point) {
    return all(lessThan(uvec2(point), uvec2(imageSize(places))));
}

vec3 placeOf(ivec2 point) {
    return imageLoad(places, clamp(point, ivec2(0), imageSize(places) - 1)).xyz;
}

#endif
