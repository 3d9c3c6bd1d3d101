// One step of water that tiles.
#version 460
#include "texanim/picture.glsl"
#include "water/solver.glsl"

layout(push_constant) uniform Step {
    Solver solver;
};

uniform sampler2D source;

float height(float x, float y) {
    return tap(source, vec2(x, y)).r;
}

void main() {
    float neighbours = height(-1, 0) + height(1, 0) + height(0, -1) + height(0, 1);
    result = vec4(stepWater(solver, texelFetch(source, here(), 0).xy, neighbours), 0.0, 0.0);
}
