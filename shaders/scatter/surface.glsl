// Packs what lighting needs to know of a fragment into a payload, and back.
#ifndef SCATTER_SURFACE_GLSL
#define SCATTER_SURFACE_GLSL

#include "common/octahedral.glsl"
#include "draw/brdf.glsl"
#include "scatter/layer.glsl"

// The released names of the octahedral codec, which users' shaders can call.
vec2 unfold(vec3 direction) {
    return encodeOctahedral(direction);
}

vec3 fold(vec2 point) {
    return decodeOctahedral(point);
}

Payload packSurface(Surface s, vec3 emissive, bool unlit) {
    uint model = uint(unlit) | s.shading << 1 | uint(s.bands) << 3;
    vec4 finish = s.shading == pbrShading ? vec4(s.roughness, s.metallic, s.occlusion, sqrt(s.reflectance))
                                          : vec4(sqrt(s.specular), s.occlusion);
    return Payload(uvec4(packColor(vec4(s.color, s.shininess)), packSnorm2x16(encodeOctahedral(s.normal)),
                         packSnorm2x16(encodeOctahedral(s.facet))),
                   uvec4(packColor(vec4(emissive, 0.0)), packUnorm4x8(finish), model));
}

Surface unpackSurface(Payload p, vec3 position, out vec3 emissive, out bool unlit) {
    vec4 color = unpackColor(p.first.xy), finish = unpackUnorm4x8(p.second.z);
    uint shading = p.second.w >> 1 & 3u;
    emissive = unpackColor(p.second.xy).rgb;
    unlit = (p.second.w & 1u) != 0u;
    return Surface(position, decodeOctahedral(unpackSnorm2x16(p.first.z)),
                   decodeOctahedral(unpackSnorm2x16(p.first.w)), color.rgb, finish.y, finish.x,
                   shading == pbrShading ? finish.z : finish.w, square(finish.w), shading,
                   finish.rgb * finish.rgb, color.a, float(p.second.w >> 3));
}

#endif
