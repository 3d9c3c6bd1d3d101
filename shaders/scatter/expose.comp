// Finds the gain that makes the middle tones a middle grey. It leaves out black, and the darkest and the
// brightest of the rest, so that a lamp or a shadow that comes into view changes little.

#include "scatter/stops.glsl"

layout(local_size_x = 1) in;

readonly buffer Counts {
    uint counts[][256];
};
layout(r32f) writeonly uniform image2D gain;

const float middleGrey = 0.18;
const vec2 keptShares = vec2(0.2, 0.9);

void main() {
    float total = 0.0;
    for (int bin = 1; bin < 256; bin++)
        total += float(counts[0][bin]);
    vec2 kept = keptShares * total;
    float below = 0.0, sum = 0.0;
    for (int bin = 1; bin < 256; bin++) {
        float above = below + float(counts[0][bin]);
        sum += (clamp(above, kept.x, kept.y) - clamp(below, kept.x, kept.y)) * (float(bin) + 0.5);
        below = above;
    }
    float stop = darkestStop + sum / (kept.y - kept.x) / binsPerStop;
    imageStore(gain, ivec2(0), vec4(total > 0.0 ? middleGrey * exp2(-stop) : 1.0));
}
