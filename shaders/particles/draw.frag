// Shades a particle, premultiplied: a sprite, or a soft disc that a streak stretches into a capsule. Additive
// ones have no alpha.
#include "common/half.glsl"
#include "draw/medium.glsl"
#include "particles/appearance.glsl"

uniform sampler2D sprite; // premultiplied
uniform sampler2D sceneDepth;

layout(location = 0) in vec4 tint;   // colour and opacity
layout(location = 1) in vec4 sphere; // this point's position, then the particle's radius
layout(location = 2) in vec3 local;  // xy from the middle, and z half the length of a streak, all in radii
layout(location = 0) out vec4 result;

void main() {
    vec2 disc = vec2(local.x, sign(local.y) * max(abs(local.y) - local.z, 0.0));
    float inside = saturate(1.0 - dot(disc, disc));
    vec4 texel = isSprite ? texture(sprite, 0.5 + vec2(0.5, -0.5) * local.xy / vec2(1, 1.0 + local.z))
                          : vec4(inside * inside);
    if (isSoftened) { // fades out over one radius behind the scene's depth
        vec3 behind =
            unproject(gl_FragCoord.xy / view.size, texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r);
        texel *= saturate(1.0 + dot(sphere.xyz - behind, view.back) / sphere.w);
    }
    texel *= vec4(tint.rgb, 1.0) * tint.a;

    float alpha = isSorted ? texel.a : 0.0;
    result = vec4(fitHalf(applyMedium(vec4(texel.rgb, alpha), sphere.xyz)), alpha);
    if (isHiddenBeyondSurface(gl_FragCoord.z)) discard;
}
