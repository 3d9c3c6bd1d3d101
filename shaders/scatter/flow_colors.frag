// Colours a flow's streaks.

#include "scatter/flow.glsl"

uniform sampler2D streaks;

layout(location = 0) out vec4 texel;

void main() {
    float streak = texelFetch(streaks, ivec2(gl_FragCoord.xy), 0).r;
    texel = vec4(mix(effect.background, effect.color, streak * streak), 1.0);
}
