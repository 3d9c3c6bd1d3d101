// Halves the bloom's picture with four bilinear taps. The first time, it keeps only what is above the
// threshold.

#include "common/half.glsl"
#include "common/math.glsl"

layout(constant_id = 0) const bool isFirst = false;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 shrunk;

uniform sampler2D source;
uniform sampler2D gain;
layout(push_constant) uniform Bloom {
    float threshold;
};

// Capping single bright pixels keeps glints from blooming into flickering blots.
const float brightest = 40.0;

vec3 tap(vec2 offset, float least) {
    vec3 color = textureLod(source, uv + offset / vec2(textureSize(source, 0)), 0.0).rgb;
    if (!isFirst) return color;
    color = clampOverflow(color);
    float level = max(luminance(color), 1e-6);
    return color * (clamp(level - least, 0.0, brightest * max(least, 1.0)) / level);
}

void main() {
    float least = threshold / texelFetch(gain, ivec2(0), 0).r;
    vec3 sum =
        tap(vec2(-1, -1), least) + tap(vec2(1, -1), least) + tap(vec2(-1, 1), least) + tap(vec2(1, 1), least);
    shrunk = vec4(0.25 * sum, 1.0);
}
