// Adds bloom to the HDR colour, exposes it, tone maps it, and encodes it as sRGB.

#include "common/half.glsl"
#include "common/srgb.glsl"

layout(constant_id = 0) const uint curve = 0u;
layout(constant_id = 1) const bool hasBloom = false;
layout(constant_id = 2) const bool isMetered = false;
const uint filmicCurve = 0u, clippedCurve = 1u, dataCurve = 2u; // the last is clipped, and not encoded

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D hdrColor;
uniform sampler2D bloomColor;
uniform sampler2D gain; // one texel: the automatic exposure
layout(push_constant) uniform Grade {
    float exposure, bloom; // both are factors
} grade;

// Stephen Hill's fit of the ACES rendering and output transforms, at the brightness that three.js gives it.
vec3 filmic(vec3 color) {
    const mat3 acesFromLinear =
        mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 linearFromACES =
        mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    vec3 x = acesFromLinear * (color / 0.6); // three.js's exposure bias
    return linearFromACES *
           ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.4329510) + 0.238081));
}

void main() {
    vec3 color = clampOverflow(texelFetch(hdrColor, ivec2(gl_FragCoord.xy), 0).rgb);
    if (hasBloom) color += grade.bloom * textureLod(bloomColor, uv, 0.0).rgb;
    if (isMetered) color *= texelFetch(gain, ivec2(0), 0).r;
    color = min(color * grade.exposure, largestHalf);
    if (curve == filmicCurve) color = filmic(color);
    color = clamp(color, 0.0, 1.0);
    pixel = vec4(curve == dataCurve ? color : encodeSRGB(color), 1.0);
}
