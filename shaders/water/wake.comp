// Raises the water where bodies have pushed into it during the tick, and lowers it where they have left.

#include "water/field.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) uniform image2D local;
// The footprints of the last tick and of this one, as water/footprint.frag draws them, with 2×2 samples to a
// texel.
uniform sampler2D before, after;

layout(push_constant) uniform Wake {
    ivec2 first; // the texel of the first invocation
    float gain;  // the share of the displaced water that becomes waves
    float tickRate;
};

// What lies much deeper than this many metres hardly moves the surface.
const float saturationDepth = 0.5;
// Foam rises from 0 to 1 over this range of displacement, in metres a second.
const float slowestFoaming = 0.12, fastestFoaming = 0.6;

float effectiveDraught(vec2 depths) {
    float depth = max(depths.x, depths.y);
    return depth / (1.0 + depth / saturationDepth);
}

// The change of draught at a texel's corner. The mean of four corners is a tent filter.
float changeAt(ivec2 corner) {
    vec2 uv = vec2(corner) / float(field.localSize);
    return effectiveDraught(textureLod(after, uv, 0.0).xy) - effectiveDraught(textureLod(before, uv, 0.0).xy);
}

void main() {
    ivec2 texel = first + ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    float change = 0.25 * (changeAt(texel) + changeAt(texel + ivec2(1, 0)) + changeAt(texel + ivec2(0, 1)) +
                           changeAt(texel + 1));
    vec4 state = imageLoad(local, texel);
    float foam = smoothstep(slowestFoaming, fastestFoaming, abs(change) * tickRate);
    imageStore(local, texel, vec4(state.x + gain * change, state.y, max(state.z, foam), 0));
}
