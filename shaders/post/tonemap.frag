// Adds bloom to the HDR colour, exposes it, tone maps it, and encodes it as sRGB.

#include "common/half.glsl"
#include "common/srgb.glsl"
#include "post/curves.glsl"

layout(constant_id = 0) const uint curve = 0u;
layout(constant_id = 1) const bool hasBloom = false;
layout(constant_id = 2) const bool isMetered = false;
const uint filmicCurve = 0u, clippedCurve = 1u, neutralCurve = 3u, agxCurve = 4u;
const uint dataCurve = 2u; // clipped, and not encoded

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D hdrColor;
uniform sampler2D bloomColor;
uniform sampler2D gain; // one texel: the automatic exposure
layout(push_constant) uniform Grade {
    float exposure, bloom; // both are factors
} grade;

void main() {
    vec3 color = clampOverflow(texelFetch(hdrColor, ivec2(gl_FragCoord.xy), 0).rgb);
    if (hasBloom) color += grade.bloom * textureLod(bloomColor, uv, 0.0).rgb;
    if (isMetered) color *= texelFetch(gain, ivec2(0), 0).r;
    color = min(color * grade.exposure, largestHalf);
    if (curve == filmicCurve) color = filmic(color);
    if (curve == neutralCurve) color = pbrNeutral(max(color, 0.0));
    if (curve == agxCurve) color = agx(color);
    color = clamp(color, 0.0, 1.0);
    pixel = vec4(curve == dataCurve ? color : encodeSRGB(color), 1.0);
}
