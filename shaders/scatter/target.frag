// Copies one target's colours out of a layer. Where nothing landed is transparent black.

#include "scatter/gather.glsl"

layout(constant_id = 4) const int target = 0;

layout(location = 0) out vec4 texel;

void main() {
    Landed landed = landedAt(ivec2(gl_FragCoord.xy));
    texel = landed.key == 0u ? vec4(0) : colorAt(landed.pixel, target);
}
