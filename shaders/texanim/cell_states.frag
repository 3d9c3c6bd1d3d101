// Unpacks an automaton's cells for dumps.
#version 460

layout(constant_id = 0) const bool oneBit = false;

uniform usampler2D cells;

layout(location = 0) out uint state;
layout(location = 1) out float stateAsFloat;

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    state = oneBit ? texelFetch(cells, ivec2(cell.x >> 5, cell.y), 0).r >> (cell.x & 31) & 1u
                   : texelFetch(cells, cell, 0).r;
    stateAsFloat = float(state);
}
