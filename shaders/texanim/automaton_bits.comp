// One generation of a rule of two states, for 32 cells at once. Bit 0 of a word is its leftmost cell.
// Neighbours are counted by bit-sliced adders: each bit of the count has a word of its own.

layout(local_size_x = 32, local_size_y = 2) in;

layout(constant_id = 0) const uint birth = 0;       // bit n: a dead cell with n neighbours comes alive
layout(constant_id = 1) const uint survival = 0;    // bit n: a live one stays alive
layout(constant_id = 2) const bool bounded = false; // all beyond the edges is dead; otherwise they wrap
layout(constant_id = 3) const int width = 1;
layout(constant_id = 4) const int height = 1;

layout(r32ui) readonly uniform uimage2D cells;
layout(r32ui) writeonly uniform uimage2D next;

const int rowsPerInvocation = 16;
const int lastWord = (width - 1) / 32;
const int lastBit = (width - 1) % 32;

// The words of a row whose bits are each cell's left neighbour, itself and its right neighbour.
uvec3 row(int x, int y) {
    int wrapped = y < 0 ? height - 1 : y == height ? 0 : y;
    uint middle = imageLoad(cells, ivec2(x, wrapped)).r;
    uint before = imageLoad(cells, ivec2(x == 0 ? lastWord : x - 1, wrapped)).r;
    uint after = imageLoad(cells, ivec2(x == lastWord ? 0 : x + 1, wrapped)).r & 1u;
    uint fromLeft = x > 0 ? before >> 31 : bounded ? 0u : before >> lastBit;
    uint fromRight = x < lastWord ? after << 31 : bounded ? 0u : after << lastBit;
    uvec3 words = uvec3(middle << 1 | fromLeft, middle, middle >> 1 | fromRight);
    return bounded && wrapped != y ? uvec3(0u) : words;
}

// A full adder in every bit position: x is the sum's ones and y its twos.
uvec2 fullAdd(uvec3 bits) {
    uint odd = bits.x ^ bits.y;
    return uvec2(odd ^ bits.z, bits.x & bits.y | odd & bits.z);
}

// All ones if a bit of a number is set, else zeros.
uint maskOf(uint number, int bit) {
    return 0u - (number >> bit & 1u);
}

// Applies the rule to a row, given the sums of the rows above and below it.
uint generation(uvec2 above, uvec3 own, uvec2 below) {
    uvec2 beside = fullAdd(uvec3(own.xz, 0u));
    uvec2 ones = fullAdd(uvec3(above.x, beside.x, below.x));
    uvec2 twos = fullAdd(uvec3(above.y, beside.y, below.y));
    uint carry = ones.y & twos.x;
    uvec4 count = uvec4(ones.x, ones.y ^ twos.x, twos.y ^ carry, twos.y & carry); // its bits of 1, 2, 4 and 8

    uint alive = 0u;
    for (int n = 0; n <= 8; n++) {
        uvec4 differs = count ^ uvec4(maskOf(n, 0), maskOf(n, 1), maskOf(n, 2), maskOf(n, 3));
        uint lives = own.y & maskOf(survival, n) | ~own.y & maskOf(birth, n);
        alive |= lives & ~(differs.x | differs.y | differs.z | differs.w);
    }
    return alive;
}

// Walks down a column of words, so that each row is read once and not three times.
void main() {
    int x = int(gl_GlobalInvocationID.x);
    int top = int(gl_GlobalInvocationID.y) * rowsPerInvocation;
    if (x > lastWord || top >= height) {
        return;
    }
    uint cellsInWord = x == lastWord ? ~0u >> (31 - lastBit) : ~0u;
    uvec3 above = row(x, top - 1);
    uvec3 own = row(x, top);
    for (int y = top; y < min(top + rowsPerInvocation, height); y++) {
        uvec3 below = row(x, y + 1);
        imageStore(next, ivec2(x, y), uvec4(generation(fullAdd(above), own, fullAdd(below)) & cellsInWord));
        above = own;
        own = below;
    }
}
