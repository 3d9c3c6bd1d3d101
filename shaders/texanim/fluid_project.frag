// Takes the pressure's gradient from the flow, which leaves it without divergence.
#version 460
#include "texanim/grid.glsl"
#include "texanim/picture.glsl"

uniform sampler2D pressure;

void main() {
    ivec2 cell = here();
    vec2 gradient = inside(pressure, cell).r -
                    vec2(inside(pressure, cell - ivec2(1, 0)).r, inside(pressure, cell - ivec2(0, 1)).r);
    result = vec4((texelFetch(velocity, cell, 0).xy - gradient) * openFaces(cell), 0.0, 0.0);
}
