// Shades a mesh with its material, as it is drawn. What blends comes out premultiplied.

#include "draw/lighting.glsl"
#include "draw/surface.glsl"
#include "lit/blend.glsl"
#include "occlusion/lookup.glsl"

layout(location = 0) out vec4 fragment;

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    s.occlusion *= ambientVisibility(gl_FragCoord.xy, fragmentPosition);
    vec3 color = shade(s);
    fragment = blended(color, t.color.a);
    if (shown != showLit) fragment.rgb = debugColor(color, s) * (alphaMode >= blendAlpha ? t.color.a : 1.0);
    if (isDropped(t, alphaMode >= blendAlpha)) discard;
}
