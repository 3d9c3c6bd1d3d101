// How a mesh's lit colour joins the image.
#ifndef LIT_BLEND_GLSL
#define LIT_BLEND_GLSL

#include "draw/material.glsl"
#include "draw/medium.glsl"

// What the pipeline's blend takes for a lit colour, after the medium.
vec4 blended(vec3 color, float alpha) {
    if (alphaMode == multiplyAlpha) {
        // The medium weakens the tint. Beyond the surface, the water does that later, with the scene behind.
        vec3 clear = medium == beyondSurface ? vec3(transmittanceFrom(fragmentPosition))
                                             : extinctionTo(fragmentPosition).transmittance;
        return vec4(mix(vec3(1), color, alpha * clear), 1.0);
    }
    vec4 premultiplied = vec4(color, 1.0);
    if (alphaMode == blendAlpha) premultiplied *= alpha;
    if (alphaMode == premultipliedAlpha) premultiplied.a = alpha;
    if (alphaMode == additiveAlpha) premultiplied = vec4(color * alpha, 0.0);
    return vec4(applyMedium(premultiplied, fragmentPosition), premultiplied.a);
}

// Whether the fragment is a hole, or belongs to another pass. Discard it last, as derivatives are undefined
// after that.
bool isDropped(Texels t, bool isTranslucent) {
    if (cutsOut && isHole(t)) return true;
    if (isTranslucent && dot(view.keep, vec4(fragmentPosition, 1.0)) < 0.0) return true;
    return isOutsideLayer(gl_FragCoord.z);
}

#endif
