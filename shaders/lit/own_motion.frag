// Writes a mesh's texel of the motion buffer.

#include "draw/material.glsl"
#include "taa/motion.glsl"

layout(location = 7) in vec4 clipNow;
layout(location = 8) in vec4 clipBefore;
layout(location = 0) out vec4 texel;

layout(push_constant) uniform Look {
    float reactive;
} look;

void main() {
    vec2 motion = ownMotion(gl_FragCoord.xy, clipBefore);
    texel = vec4(motion, look.reactive, 0.0);
    if (alphaMode < blendAlpha) return;

    // What adds or multiplies never hides the scene behind it.
    const float mostShareOfTint = 0.4;
    Texels t = materialTexels();
    float share = isHole(t) ? 0.0 : saturate(t.color.a);
    if (alphaMode >= additiveAlpha) share *= mostShareOfTint;
    texel = blendedMotion(motion, share, look.reactive);
}
