// Writes a particle's texel of the motion buffer.

#include "particles/appearance.glsl"
#include "particles/billboard.glsl"
#include "taa/motion.glsl"

uniform sampler2D sceneColor; // with the particles in it

layout(push_constant) uniform Change {
    float seconds;  // since the last frame
    float reactive; // 1 if the sprite has changed
} change;

layout(location = 3) flat in vec3 worldVelocity;
layout(location = 0) out vec4 result;

void main() {
    vec4 texel = billboardTexel() * vec4(tint.rgb, 1.0) * tint.a;
    float whole = luminance(texelFetch(sceneColor, ivec2(gl_FragCoord.xy), 0).rgb);
    float share = saturate(max(isSorted ? texel.a : 0.0, luminance(texel.rgb) / max(whole, 1e-6)));
    vec2 motion = ownMotion(gl_FragCoord.xy, sphere.xyz - change.seconds * worldVelocity);
    // Particles also grow, fade and pass through one another.
    const float leastReactive = 0.5;
    result = blendedMotion(motion, share, max(change.reactive, change.seconds != 0.0 ? leastReactive : 0.0));
}
