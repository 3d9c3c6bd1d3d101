// Copies a view of the scene into a texture, which holds linear colour with straight alpha.

#include "common/half.glsl"
#include "common/srgb.glsl"

// Whether the view is the finished frame: sRGB values with straight alpha. If not, it is premultiplied light.
layout(constant_id = 0) const bool isFinished = false;

layout(location = 0) out vec4 texel;

uniform sampler2D source;

void main() {
    vec4 seen = clampOverflow(texelFetch(source, ivec2(gl_FragCoord.xy), 0));
    if (isFinished) {
        texel = vec4(decodeSRGB(seen.rgb), seen.a);
        return;
    }
    // Light that covers nothing, as in a transparent frame it may, needs some alpha to be seen.
    float alpha = min(max(seen.a, max(seen.r, max(seen.g, seen.b))), 1.0);
    texel = vec4(seen.rgb / max(alpha, 1e-6), alpha);
}
