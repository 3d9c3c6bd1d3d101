// Shades a mesh with its material, as it is drawn. What blends comes out premultiplied.

#include "draw/lighting.glsl"
#include "draw/medium.glsl"
#include "draw/surface.glsl"
#include "occlusion/lookup.glsl"

layout(location = 0) out vec4 fragment;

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

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    s.occlusion *= ambientVisibility(gl_FragCoord.xy, fragmentPosition);
    vec3 color = shade(s);
    fragment = blended(color, t.color.a);
    if (shown != showLit) fragment.rgb = debugColor(color, s) * (alphaMode >= blendAlpha ? t.color.a : 1.0);

    // Discarding comes last, as derivatives are undefined after it.
    if (cutsOut && isHole(t)) discard;
    if (alphaMode >= blendAlpha && dot(view.keep, vec4(fragmentPosition, 1.0)) < 0.0) discard;
    if (isHiddenBeyondSurface(gl_FragCoord.z)) discard;
}
