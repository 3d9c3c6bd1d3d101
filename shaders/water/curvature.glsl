// Maps the waves' curvature over a square, for the shafts of light under them.

#include "water/waves.glsl"

layout(push_constant) uniform Square {
    vec2 corner; // its least x and z
    float side;  // in metres
} map;

layout(location = 0) in vec2 uv;
layout(location = 0) out float curvature;

void main() {
    curvature = sea.caustics * waveCurvature(map.corner + map.side * uv);
}
