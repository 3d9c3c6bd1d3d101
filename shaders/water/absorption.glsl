// What water does to the light that passes through it, and the copy of the scene that lies behind it.
#ifndef WATER_ABSORPTION_GLSL
#define WATER_ABSORPTION_GLSL

#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "water/waves.glsl"

const float refractiveIndex = 1.333; // of water
const vec3 upwards = vec3(0, 1, 0);

// The HDR colour and the depth of the scene before the water is drawn.
uniform sampler2D sceneColor, sceneDepth;

vec3 sceneColorAt(vec2 uv) {
    return clampOverflow(textureLod(sceneColor, uv, 0.0).rgb);
}

// The position of what the scene shows at a point of the screen. Depth is reversed, so the sky has 0; it is
// placed far away, but at a finite distance.
vec3 scenePositionAt(vec2 uv) {
    const float skyDistance = 1e4, leastDepth = 1e-9;
    float depth = textureLod(sceneDepth, uv, 0.0).r;
    if (view.orthographic > 0.0 && depth == 0.0) return unproject(uv, 0.0) - skyDistance * view.back;
    return unproject(uv, max(depth, leastDepth));
}

// A colour after some metres of water, by the Beer-Lambert law. What is absorbed is replaced by the water's
// own in-scattering: its colour under the given light.
vec3 throughWater(vec3 color, float metres, vec3 light) {
    return mix(sea.color * light, color, exp(-sea.absorption * metres));
}

// The radiance of a level white surface in open water: the sky's and the suns', without shadows.
vec3 daylight() {
    return environmentAround(upwards) + lighting.sunIrradiance / pi;
}

#endif
