// Draws a surface as only the shadow and the occlusion on it: black, and as opaque as the share of its light
// that it has lost. Over a photograph of a matte surface, that darkens it as the shadow would.

#include "draw/lighting.glsl"
#include "draw/surface.glsl"
#include "occlusion/lookup.glsl"

layout(location = 0) out vec4 fragment;

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    // Both are the luminance of a white matte surface.
    float unshadowed = luminance(environmentAround(s.normal));
    float lost = unshadowed * (1.0 - s.occlusion * ambientVisibility(gl_FragCoord.xy, s.position));
    LightList list = lightsAt(s.position);
    for (int i = 0; i < list.count; i++) {
        Light light = lightAt(lightIn(list, i));
        vec3 toLight;
        vec3 lux = illuminance(light, s.position, s.geometricNormal, toLight);
        float arriving = luminance(lux) * saturate(dot(s.normal, toLight)) / pi;
        unshadowed += arriving;
        lost += arriving * (1.0 - shadowAt(light, s.position, s.geometricNormal));
    }
    float alpha = saturate(lost / max(unshadowed, 1e-12)) * t.color.a;
    fragment = vec4(applyFog(vec4(0, 0, 0, alpha), s.position), alpha);
    if (cutsOut && isHole(t)) discard;
}
