// Halves the bloom's image with four bilinear taps, which make a 4×4 box filter. The first pass keeps only
// the luminance above the threshold.

#include "common/half.glsl"
#include "common/math.glsl"

layout(constant_id = 0) const bool isFirst = false;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 downsampled;

uniform sampler2D source;
uniform sampler2D gain; // one texel: the automatic exposure, or 1
layout(push_constant) uniform Bloom {
    float threshold; // a luminance, before that gain
};

// Capping single bright pixels (fireflies), at this many times the cutoff, keeps glints from flickering.
const float brightest = 40.0;

vec3 tap(vec2 offset, float cutoff) {
    vec3 color = textureLod(source, uv + offset / vec2(textureSize(source, 0)), 0.0).rgb;
    if (!isFirst) return color;
    color = clampOverflow(color);
    float brightness = max(luminance(color), 1e-6);
    return color * (clamp(brightness - cutoff, 0.0, brightest * max(cutoff, 1.0)) / brightness);
}

void main() {
    float cutoff = threshold / texelFetch(gain, ivec2(0), 0).r;
    vec3 sum = tap(vec2(-1, -1), cutoff) + tap(vec2(1, -1), cutoff) + tap(vec2(-1, 1), cutoff) +
               tap(vec2(1, 1), cutoff);
    downsampled = vec4(0.25 * sum, 1.0);
}
