// One pass of a parallel merge sort: merges sorted runs in pairs. Each entry finds its own rank by a binary
// search for how many of the other run come before it. Ties go to the earlier run, so the sort is stable.
#include "geometry/table.glsl"

layout(local_size_x = 128) in;

layout(rg32ui) readonly uniform uimage2D runs;
layout(rg32ui) writeonly uniform uimage2D merged;

layout(push_constant) uniform Merge {
    int count, run; // a run's length is a power of two
} merge;

void main() {
    int index = indexOf(ivec2(gl_GlobalInvocationID.xy));
    if (index >= merge.count) return;
    uvec4 entry = imageLoad(runs, texelOf(index));
    int own = index & -merge.run; // the start of its run
    int other = own ^ merge.run;  // and of the run that it is paired with
    int size = min(merge.run, merge.count - other);
    int before = 0;
    for (int stride = merge.run; stride > 0; stride >>= 1) {
        uint key = imageLoad(runs, texelOf(min(other + before + stride, merge.count) - 1)).x;
        if (before + stride <= size && (key < entry.x || key == entry.x && other < own)) before += stride;
    }
    imageStore(merged, texelOf(min(own, other) + index - own + before), entry);
}
