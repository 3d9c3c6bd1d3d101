// Colours an automaton's cells by state. 0 is dead and 1 alive; higher states are dying, and fade towards
// dead.
#include "texanim/cells.glsl"
#include "texanim/fullscreen.glsl"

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
        float remaining = float(states - state) / float(states - 2u);
        result = mix(dead, dying, remaining * remaining);
    }
}
