// The Shannon entropy of an image's luminance, in bits. One workgroup finds it, with two bins for each
// invocation.

layout(local_size_x = 128) in;

#include "common/reduce.glsl"

readonly buffer Counts {
    uint counts[][256];
};
writeonly buffer Entropy {
    float entropy[];
};

const int luminanceRow = 3;

shared uint total; // an integer, as a large image has more texels than a float can count

// A bin's part of the entropy: p log2(1 / p). A bin that holds all the texels gives exactly 0.
float bitsOf(uint count) {
    if (count == 0u || count == total) return 0.0;
    return float(count) / float(total) * log2(float(total) / float(count));
}

void main() {
    uint self = gl_LocalInvocationIndex;
    uint first = counts[luminanceRow][2u * self];
    uint second = counts[luminanceRow][2u * self + 1u];
    if (self == 0u) total = 0u;
    barrier();
    atomicAdd(total, first + second);
    barrier();
    float bits = workgroupSum(vec4(bitsOf(first) + bitsOf(second))).x;
    if (self == 0u) entropy[0] = bits;
}
