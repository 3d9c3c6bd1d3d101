// Colours an automaton's cells by state.
#version 460
#include "texanim/cells.glsl"
#include "texanim/picture.glsl"

layout(constant_id = 1) const uint states = 2;

layout(push_constant) uniform Palette {
    vec4 dead;
    vec4 alive;
    vec4 dying;
};

void main() {
    uint state = stateAt(here());
    result = mix(dead, alive, bvec4(state == 1u));
    if (states > 2u && state > 1u) {
        float left = float(states - state) / float(states - 2u);
        result = mix(dead, dying, left * left);
    }
}
