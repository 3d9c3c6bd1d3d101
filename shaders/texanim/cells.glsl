// Reads an automaton's cells, which are 32 to a word if it has two states and otherwise one to a byte.
#ifndef TEXANIM_CELLS_GLSL
#define TEXANIM_CELLS_GLSL

layout(constant_id = 0) const bool oneBit = false;

uniform usampler2D cells;

uint stateAt(ivec2 cell) {
    if (oneBit) {
        return texelFetch(cells, ivec2(cell.x >> 5, cell.y), 0).r >> (cell.x & 31) & 1u;
    }
    return texelFetch(cells, cell, 0).r;
}

#endif
