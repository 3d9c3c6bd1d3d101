// Shows a thumbnail. Data is stretched from black at each channel's least value to full at its greatest.
#include "common/srgb.glsl"

const uint encodedMode = 0u, linearMode = 1u, normalisedMode = 2u;

layout(constant_id = 0) const uint mode = encodedMode;
layout(constant_id = 1) const uint channels = 4u;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D thumbnail;

readonly buffer Range {
    vec4 range[]; // the least values, then the greatest
};

void main() {
    vec3 value = textureLod(thumbnail, uv, 0.0).rgb;
    vec3 low = range[0].rgb, high = range[1].rgb;
    if (mode == normalisedMode) value = (value - low) / max(high - low, 1e-30);
    value = clamp(channels == 1u ? value.rrr : value, 0.0, 1.0);
    pixel = vec4(mode == linearMode ? encodeSRGB(value) : value, 1.0);
}
