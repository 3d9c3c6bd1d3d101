// Copies the finished frame to a window or to the caller's image. A transparent one is premultiplied, so a
// window shows it over black.

#include "common/srgb.glsl"

// Whether the target holds linear colour, or encodes by itself.
layout(constant_id = 0) const bool wantsLinear = false;

layout(location = 0) out vec4 pixel;

uniform sampler2D source;

void main() {
    vec4 straight = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    vec3 encoded = straight.rgb * straight.a;
    pixel = vec4(wantsLinear ? decodeSRGB(encoded) : encoded, straight.a);
}
