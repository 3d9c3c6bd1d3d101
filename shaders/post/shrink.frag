// Halves the bloom's picture with four bilinear taps. The first time, it keeps only what is above the
// threshold.

#include "common/math.glsl"

layout(constant_id = 0) const bool isFirst = false;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 shrunk;

uniform sampler2D source;
layout(push_constant) uniform Bloom {
    float threshold;
};

// Capping single bright pixels keeps glints from blooming into flickering blots.
const float brightest = 40.0;

vec3 tap(vec2 offset) {
    vec3 color = textureLod(source, uv + offset / vec2(textureSize(source, 0)), 0.0).rgb;
    if (!isFirst) return color;
    float level = max(luminance(color), 1e-6);
    return color * (clamp(level - threshold, 0.0, brightest * max(threshold, 1.0)) / level);
}

void main() {
    shrunk = vec4(0.25 * (tap(vec2(-1, -1)) + tap(vec2(1, -1)) + tap(vec2(-1, 1)) + tap(vec2(1, 1))), 1.0);
}
