// Shades a mesh whose material has physical lobes. What blends comes out premultiplied.

#define IS_PHYSICAL
#include "physical/bsdf.glsl"

#include "draw/lighting.glsl"
#include "lit/blend.glsl"
#include "occlusion/lookup.glsl"
#include "physical/backdrop.glsl"

// Only the camera's nearest glass has a backdrop. Any other is blended, with no tint, bending or blur.
layout(constant_id = 7) const bool hasBackdrop = false;

layout(location = 0) out vec4 fragment;

// Glass that sends some light of its own to the eye, and covers a share of the pixel.
vec4 glass(Surface s, vec3 own, float coverage) {
    vec3 toEye = towardsEye(s.position);
    vec3 through = transmittedShare(s, toEye);
    float clearness = saturate(dot(through, vec3(1.0 / 3.0)));
    if (!hasBackdrop) {
        vec4 premultiplied = coverage * vec4(own, 1.0 - clearness);
        return vec4(applyMedium(premultiplied, s.position), premultiplied.a);
    }
    // The backdrop has the medium in front of the glass in it already, so that share is not added again.
    Extinction before = mediumBefore(s.position);
    vec4 behind = seenThrough(s, toEye);
    vec3 color = before.transmittance * own + before.inScatter * (1.0 - through) + through * behind.rgb;
    vec4 covered = vec4(color, 1.0 - clearness * (1.0 - behind.a));
    if (alphaMode < blendAlpha) return fitHalf(covered);
    return fitHalf(mix(clampOverflow(texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0)), covered, coverage));
}

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    layers = layersOf(s);
    s.occlusion *= ambientVisibility(gl_FragCoord.xy, fragmentPosition);
    s.material.emissive *= 1.0 - clearcoatShare(towardsEye(s.position));
    vec3 color = shade(s);
    float coverage = alphaMode >= blendAlpha ? t.color.a : 1.0;
    fragment = transmits && alphaMode < additiveAlpha ? glass(s, color, coverage) : blended(color, t.color.a);
    if (shown != showLit) fragment = vec4(debugColor(color, s) * coverage, transmits ? coverage : fragment.a);
    if (isDropped(t, transmits || alphaMode >= blendAlpha)) discard;
}
