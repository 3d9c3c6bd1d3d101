// Shades a particle, premultiplied. Additive ones have no alpha.
#include "common/half.glsl"
#include "draw/medium.glsl"
#include "particles/billboard.glsl"
#include "particles/mirror.glsl"

uniform sampler2D sceneDepth;

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = billboardTexel();
    if (isSoftened) { // fades out over one radius behind the scene's depth
        float depth = texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r;
        vec3 behind = unproject(gl_FragCoord.xy / view.size, depth);
        float fade = saturate(1.0 + dot(sphere.xyz - behind, view.back) / sphere.w);
        // A mirror's projection is oblique, and its cleared depth stands for a point behind the eye.
        texel *= isReflected && depth == 0.0 ? 1.0 : fade;
    }
    if (isReflected) texel *= step(0.0, heightOverMirror(sphere.xyz));
    texel *= vec4(tint.rgb, 1.0) * tint.a;

    float alpha = isSorted ? texel.a : 0.0;
    result = vec4(fitHalf(applyMedium(vec4(texel.rgb, alpha), sphere.xyz)), alpha);
    if (isOutsideLayer(gl_FragCoord.z)) discard;
}
