// Takes the texels that have landed, puts fresh noise in the gaps, and lengthens the streaks.

#include "scatter/flow.glsl"
#include "scatter/gather.glsl"

uniform sampler2D streaks;

layout(location = 0) out vec4 texel;
layout(location = 1) out float streak;

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    texel = keyAt(here) == 0u ? freshTexel() : uintBitsToFloat(payloadAt(here).first);
    streak = max(effect.kept * texelFetch(streaks, here, 0).r, brightness(texel));
}
