// Adds drops to the heights of a grid. Declare the images `before` and `after`, and whether the grid `wraps`,
// first. A workgroup tests 128 drops at a time against its own block of texels, one in each invocation, and
// its texels then visit only those that overlap it. They add them in the order of the list, whatever the
// block.

#include "common/math.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

const int batch = 128, bitsPerWord = 32;

struct Drop {
    vec2 centre; // in texels, as is the radius
    float radius;
    float height; // metres
};

readonly buffer Drops {
    Drop drops[];
};

shared uint overlapping[batch / bitsPerWord]; // a bit for each drop of the batch

// The offset of a point from a drop, in texels. It is the shortest one if the grid wraps.
vec2 offsetFrom(Drop drop, vec2 point) {
    vec2 offset = point - drop.centre;
    vec2 size = vec2(imageSize(before));
    return wraps ? offset - size * round(offset / size) : offset;
}

bool overlapsBlock(Drop drop) {
    vec2 halfBlock = 0.5 * vec2(gl_WorkGroupSize.xy);
    vec2 middle = vec2(gl_WorkGroupID.xy * gl_WorkGroupSize.xy) + halfBlock;
    return all(lessThan(abs(offsetFrom(drop, middle)), halfBlock + drop.radius));
}

// A raised-cosine bump.
float heightOf(Drop drop, vec2 point) {
    float r = length(offsetFrom(drop, point)) / drop.radius;
    return r < 1.0 ? drop.height * square(cos(0.5 * pi * r)) : 0.0;
}

void main() {
    int self = int(gl_LocalInvocationIndex);
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    bool isInside = all(lessThan(texel, imageSize(before))); // those outside still test their drops
    vec4 state = imageLoad(before, isInside ? texel : ivec2(0));
    for (int first = 0; first < drops.length(); first += batch) {
        if (self < overlapping.length()) overlapping[self] = 0u;
        barrier();
        if (first + self < drops.length() && overlapsBlock(drops[first + self]))
            atomicOr(overlapping[self / bitsPerWord], 1u << self % bitsPerWord);
        barrier();
        for (int word = 0; word < overlapping.length(); word++) {
            for (uint bits = overlapping[word]; bits != 0u; bits &= bits - 1u) // which clears the lowest
                state.x += heightOf(drops[first + bitsPerWord * word + findLSB(bits)], vec2(texel) + 0.5);
        }
        barrier();
    }
    if (isInside) imageStore(after, texel, state);
}
