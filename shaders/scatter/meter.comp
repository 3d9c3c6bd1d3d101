// Makes a histogram of log2 luminance, for automatic exposure.

#define ROWS 1
#include "common/half.glsl"
#include "common/math.glsl"
#include "scatter/bins.glsl"
#include "scatter/stops.glsl"

void countTexel(vec4 texel) {
    float stop = log2(max(luminance(clampOverflow(texel.rgb)), 1e-20));
    atomicAdd(groupCounts[0][clamp(int(binsPerStop * (stop - darkestStop)), 0, bins - 1)], 1u);
}
