// Automatic exposure: finds the gain that takes the geometric mean of the middle tones to a middle grey. It
// leaves out black, and the darkest and the brightest of the rest, so that a light or a shadow that comes
// into view changes little. One workgroup finds it, with two bins for each invocation.

layout(local_size_x = 128) in;

#include "common/reduce.glsl"
#include "scatter/stops.glsl"

readonly buffer Counts {
    uint counts[][256];
};
layout(r32f) writeonly uniform image2D gain;

const float middleGrey = 0.18;
const vec2 keptShares = vec2(0.2, 0.9); // from the 20th percentile to the 90th

void main() {
    uint self = gl_LocalInvocationIndex;
    uvec2 bins = 2u * self + uvec2(0, 1);
    vec2 pixels = vec2(counts[0][bins.x], counts[0][bins.y]);
    if (self == 0u) pixels.x = 0.0; // black
    float total = workgroupSum(vec4(pixels.x + pixels.y)).x;

    // With all the pixels sorted by brightness, a bin holds those of the ranks from `starts` to `ends`.
    float end = workgroupPrefixSum(vec4(pixels.x + pixels.y)).x;
    vec2 ends = vec2(end - pixels.y, end);
    vec2 starts = ends - pixels;
    vec2 keptRanks = keptShares * total;
    vec2 kept = clamp(ends, keptRanks.x, keptRanks.y) - clamp(starts, keptRanks.x, keptRanks.y);
    float meanBin = workgroupSum(vec4(dot(kept, vec2(bins) + 0.5))).x / (keptRanks.y - keptRanks.x);

    float stop = darkestStop + meanBin / binsPerStop;
    if (self == 0u) imageStore(gain, ivec2(0), vec4(total > 0.0 ? middleGrey * exp2(-stop) : 1.0));
}
