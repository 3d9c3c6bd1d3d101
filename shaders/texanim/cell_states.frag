// Unpacks an automaton's cells for dumps.
#include "texanim/cells.glsl"

layout(location = 0) out uint state;
layout(location = 1) out float stateAsFloat;

void main() {
    state = stateAt(ivec2(gl_FragCoord.xy));
    stateAsFloat = float(state);
}
