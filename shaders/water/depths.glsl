// What water does to the light that passes through it.
#ifndef WATER_DEPTHS_GLSL
#define WATER_DEPTHS_GLSL

#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "water/surface.glsl"

const float refractiveIndex = 1.333;
const vec3 upwards = vec3(0, 1, 0);

// The picture before the water is drawn.
uniform sampler2D sceneColor, sceneDepth;

vec3 sceneColorAt(vec2 uv) {
    return clampOverflow(textureLod(sceneColor, uv, 0.0).rgb);
}

vec3 sceneAt(vec2 uv) {
    float depth = textureLod(sceneDepth, uv, 0.0).r;
    if (view.orthographic > 0.0 && depth == 0.0) return unproject(uv, 0.0) - 1e4 * view.back;
    return unproject(uv, max(depth, 1e-9));
}

// What is left of a colour after some metres of water, which adds its own under a light.
vec3 throughWater(vec3 color, float metres, vec3 light) {
    return mix(sea.color * light, color, exp(-sea.absorption * metres));
}

// The light in open water, without shadows.
vec3 daylight() {
    vec3 light = environmentAround(upwards);
    for (int i = 0; i < 4; i++) {
        if (hasBeam(firstKind(i), sunBeam)) light += lamps.all[i].color * saturate(lamps.all[i].back.y) / pi;
    }
    return light;
}

#endif
