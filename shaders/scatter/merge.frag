// Deferred shading of what has landed: lights and fogs it, and merges it with the scene by depth.

#include "draw/lighting.glsl"
#include "draw/medium.glsl"
#include "scatter/gather.glsl"
#include "scatter/surface.glsl"

layout(location = 0) out vec4 fragment;

vec3 litSurface(ivec2 pixel, vec3 position) {
    vec3 emissive;
    bool unlit;
    Surface s = unpackSurface(payloadAt(pixel), position, emissive, unlit);
    s.material.emissive = emissive;
    s.isUnlit = unlit;
    vec3 color = shade(s);
    return shown == showLit ? applyFog(vec4(color, 1.0), position) : debugColor(color, s);
}

void main() {
    Landed landed = landedAt(ivec2(gl_FragCoord.xy));
    if (landed.key == 0u) discard;
    float depth = uintBitsToFloat(landed.key >> 2); // without its two flags
    if (isBeforeGlass(depth)) discard;
    vec3 position = unproject(gl_FragCoord.xy / view.size, depth);
    if (order == nearestOrder)
        fragment = vec4(litSurface(landed.pixel, position), 1.0);
    else if (order == addOrder)
        fragment = vec4(applyMedium(vec4(colorAt(landed.pixel, 0).rgb, 0.0), position), 0.0);
    else
        fragment = vec4(applyFog(vec4(colorAt(landed.pixel, 0).rgb, 1.0), position), 1.0);
    gl_FragDepth = depth;
}
