// One generation of any rule: a cell's count of live neighbours and its state index a table.

layout(constant_id = 0) const bool bounded = false; // all beyond the edges is dead; otherwise they wrap

uniform usampler2D cells;
uniform usampler2D rules; // the next state, with a column for each count and a row for each state

layout(location = 0) out uint next;

uint isAlive(ivec2 cell) {
    ivec2 size = textureSize(cells, 0);
    ivec2 wrapped = cell + size * (ivec2(lessThan(cell, ivec2(0))) - ivec2(equal(cell, size)));
    uint state = texelFetch(cells, wrapped, 0).r;
    return uint(state == 1u) & uint(!bounded || wrapped == cell);
}

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    uint state = texelFetch(cells, cell, 0).r;
    uint count = 0u;
    for (int i = 0; i < 9; i++) {
        count += isAlive(cell + ivec2(i % 3, i / 3) - 1);
    }
    // The count includes the cell itself.
    next = texelFetch(rules, ivec2(count - uint(state == 1u), state), 0).r;
}
