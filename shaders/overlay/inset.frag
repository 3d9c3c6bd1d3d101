// Shows a thumbnail. Data is stretched from black at each channel's least value to full at its greatest.
#include "common/srgb.glsl"

const uint asBytes = 0u, asLight = 1u, stretched = 2u;

layout(constant_id = 0) const uint look = asBytes;
layout(constant_id = 1) const uint channels = 4u;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D thumbnail;

readonly buffer Extremes {
    vec4 extremes[];
};

void main() {
    vec3 value = textureLod(thumbnail, uv, 0.0).rgb, low = extremes[0].rgb, high = extremes[1].rgb;
    if (look == stretched) value = (value - low) / max(high - low, 1e-30);
    value = clamp(channels == 1u ? value.rrr : value, 0.0, 1.0);
    pixel = vec4(look == asLight ? encodeSRGB(value) : value, 1.0);
}
