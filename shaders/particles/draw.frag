// Shades a particle, premultiplied. Additive ones have no alpha.
#include "common/half.glsl"
#include "draw/medium.glsl"
#include "particles/billboard.glsl"

uniform sampler2D sceneDepth;

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = billboardTexel();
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
