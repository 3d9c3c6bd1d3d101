// Colours the cells of an automaton with more than two states.
#version 460
#include "texanim/picture.glsl"

layout(constant_id = 0) const uint states = 3;

layout(push_constant) uniform Palette {
    vec4 dead;
    vec4 alive;
    vec4 dying;
};

uniform usampler2D cells;

void main() {
    uint state = texelFetch(cells, here(), 0).r;
    result = mix(dead, alive, bvec4(state == 1u));
    if (state > 1u) {
        float left = float(states - state) / float(states - 2u);
        result = mix(dead, dying, left * left);
    }
}
