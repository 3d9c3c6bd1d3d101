// Counts an image's texels in bins. A workgroup scatters a block of them into shared memory and then adds
// that to the buffer, so that few atomics contend even when the whole image has one colour.
// Define ROWS, the number of histograms, first, and countTexel after.
#ifndef SCATTER_BINS_GLSL
#define SCATTER_BINS_GLSL

layout(local_size_x = 128) in;

const int groupSize = 128, bins = 256;

uniform sampler2D source;
buffer Counts {
    uint counts[][bins];
};
layout(push_constant) uniform Sampling {
    int stride; // 1 counts every texel
    int rows;   // that a workgroup counts
};

shared uint groupCounts[ROWS][bins];

void countTexel(vec4 texel);

void main() {
    int lane = int(gl_LocalInvocationIndex);
    for (int i = lane; i < ROWS * bins; i += groupSize)
        groupCounts[i / bins][i % bins] = 0u;
    barrier();

    ivec2 size = textureSize(source, 0);
    for (int row = 0; row < rows; row++) {
        ivec2 texel = stride * ivec2(gl_GlobalInvocationID.x, int(gl_WorkGroupID.y) * rows + row);
        if (texel.x < size.x && texel.y < size.y) countTexel(texelFetch(source, texel, 0));
    }
    barrier();

    for (int i = lane; i < ROWS * bins; i += groupSize) {
        uint count = groupCounts[i / bins][i % bins];
        if (count > 0u) atomicAdd(counts[i / bins][i % bins], count);
    }
}

#endif
