// Shades a puff of spray, premultiplied: a soft disc, which the foam texture tears into threads and drops.

#include "common/half.glsl"
#include "draw/fog.glsl"

uniform sampler2D foamTexture;

layout(location = 0) in vec4 tint; // colour and opacity
layout(location = 1) in vec3 position;
layout(location = 2) in vec4 local; // xy from the middle in radii, and zw the puff's place in the texture
layout(location = 0) out vec4 result;

void main() {
    const float repeatsPerRadius = 0.3;
    float disc = square(saturate(1.0 - dot(local.xy, local.xy)));
    float threads = texture(foamTexture, local.zw + repeatsPerRadius * local.xy).r;
    float alpha = saturate(tint.a * disc * (0.3 + 5.0 * threads * threads * threads));
    result = vec4(fitHalf(applyFog(vec4(tint.rgb * alpha, alpha), position)), alpha);
}
