// Fills a flow's state with noise.

#include "scatter/flow.glsl"

layout(location = 0) out vec4 texel;
layout(location = 1) out float streak;

void main() {
    texel = freshTexel();
    streak = brightness(texel);
}
