// Upsamples a level of the bloom through a tent filter. Premultiplied blending mixes it into the next larger
// level.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 upsampled;

uniform sampler2D source;

// The blurrier levels' share. The mix keeps the total light.
const float share = 0.65;

vec3 tap(vec2 offset) {
    return textureLod(source, uv + offset / vec2(textureSize(source, 0)), 0.0).rgb;
}

void main() {
    vec3 sum = tap(vec2(-0.5, -0.5)) + tap(vec2(0.5, -0.5)) + tap(vec2(-0.5, 0.5)) + tap(vec2(0.5, 0.5));
    upsampled = vec4(0.25 * sum, 1.0) * share;
}
