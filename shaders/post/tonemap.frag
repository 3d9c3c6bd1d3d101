// Adds bloom to the HDR colour, exposes it, tone maps it, and encodes it as sRGB.

#include "common/half.glsl"
#include "common/srgb.glsl"
#include "post/curves.glsl"

layout(constant_id = 0) const uint curve = 0u;
layout(constant_id = 1) const bool hasBloom = false;
layout(constant_id = 2) const bool isMetered = false;
layout(constant_id = 3) const bool isTransparent = false;
const uint filmicCurve = 0u, clippedCurve = 1u, neutralCurve = 3u, agxCurve = 4u;
const uint dataCurve = 2u; // clipped, and not encoded

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D hdrColor;
uniform sampler2D bloomColor;
uniform sampler2D gain; // one texel: the automatic exposure
layout(push_constant) uniform Grade {
    float exposure, bloom; // both are factors
    bool addsLight;        // something in the scene does, without covering what lies behind it
} grade;

// The sRGB values that show an exposed colour.
vec3 displayed(vec3 color) {
    color = min(color, largestHalf);
    if (curve == filmicCurve) color = filmic(color);
    if (curve == neutralCurve) color = pbrNeutral(max(color, 0.0));
    if (curve == agxCurve) color = agx(color);
    color = clamp(color, 0.0, 1.0);
    return curve == dataCurve ? color : encodeSRGB(color);
}

float greatest(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

// The premultiplied sRGB values of a pixel that is partly covered. The covered part is tone mapped at its own
// brightness, so that edges are neither dark nor bright. Glow lies over the rest too, where straight alpha
// can only show it by covering: it gets the least alpha with which it looks right over black.
vec4 partlyCovered(vec3 premultiplied, float alpha, vec3 glow) {
    // Light that was only added is told from that of a surface by being more than a white one would give.
    float surfaceShare = grade.addsLight ? min(alpha / max(greatest(premultiplied), 1e-9), 1.0) : 1.0;
    glow += premultiplied * (1.0 - surfaceShare);
    vec3 covered = displayed(premultiplied * surfaceShare / max(alpha, 1e-6) + glow);
    vec3 uncovered = displayed(glow);
    return mix(vec4(uncovered, greatest(uncovered)), vec4(covered, 1.0), alpha);
}

void main() {
    vec4 texel = clampOverflow(texelFetch(hdrColor, ivec2(gl_FragCoord.xy), 0));
    vec3 glow = hasBloom ? grade.bloom * textureLod(bloomColor, uv, 0.0).rgb : vec3(0);
    float exposure = isMetered ? grade.exposure * texelFetch(gain, ivec2(0), 0).r : grade.exposure;
    if (isTransparent)
        pixel = partlyCovered(texel.rgb * exposure, clamp(texel.a, 0.0, 1.0), glow * exposure);
    else
        pixel = vec4(displayed((texel.rgb + glow) * exposure), 1.0);
}
