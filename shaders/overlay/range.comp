// Finds the least and the greatest finite value of each channel of a thumbnail, on a grid of samples, in one
// workgroup.

layout(local_size_x = 64) in;

uniform sampler2D thumbnail;

writeonly buffer Range {
    vec4 range[]; // the least values, then the greatest
};

const int samples = 128; // along each side
const float huge = 3e38;

shared vec4 lows[64], highs[64];

void main() {
    int lane = int(gl_LocalInvocationIndex);
    vec4 low = vec4(huge), high = vec4(-huge);
    for (int i = lane; i < samples * samples; i += 64) {
        vec4 value = textureLod(thumbnail, (vec2(i % samples, i / samples) + 0.5) / float(samples), 0.0);
        bvec4 finite = lessThan(abs(value), vec4(huge));
        low = mix(low, min(low, value), finite);
        high = mix(high, max(high, value), finite);
    }
    lows[lane] = low;
    highs[lane] = high;
    barrier();
    if (lane > 0) return;
    for (int i = 1; i < 64; i++) {
        low = min(low, lows[i]);
        high = max(high, highs[i]);
    }
    range[0] = low;
    range[1] = high;
}
