// A painter's sky, which follows the sun from noon to night. Its numbers were chosen by eye. Colours are
// linear radiance, each a mix of one for the day and one for dusk.
#ifndef LIT_PAINTED_SKY_GLSL
#define LIT_PAINTED_SKY_GLSL

#include "lit/clouds.glsl"

// 0 while the sun is high, and 1 as it sets.
float dusk() {
    return 1.0 - smoothstep(0.05, 0.5, sky.toSun.y);
}

vec3 sunlight() {
    return mix(vec3(1.0, 0.95, 0.85), vec3(1.0, 0.42, 0.13), dusk());
}

// A gradient of three colours from the horizon up, with a wide and a narrow glow round the sun.
vec3 clearSky(vec3 direction) {
    float height = max(direction.y, 0.0);
    float sunward = sunwardOf(direction);
    vec3 middleAtDusk = mix(vec3(0.13, 0.17, 0.33), vec3(0.34, 0.3, 0.36), square(sunward));
    vec3 horizonAtDusk = mix(vec3(0.42, 0.26, 0.3), vec3(1.15, 0.45, 0.14), sunward * square(sunward));
    vec3 zenith = mix(vec3(0.07, 0.19, 0.52), vec3(0.035, 0.075, 0.2), dusk());
    vec3 middle = mix(vec3(0.22, 0.4, 0.72), middleAtDusk, dusk());
    vec3 horizon = mix(vec3(0.58, 0.68, 0.8), horizonAtDusk, dusk());
    vec3 color = mix(mix(zenith, middle, exp(-2.5 * height)), horizon, exp(-8.0 * height));
    float away = 1.0 - sunward;
    float glow = 0.25 * exp(-25.0 * away) + 0.9 * exp(-500.0 * away);
    return color + sunlight() * glow;
}

vec3 cloudColor(Cloud cloud, vec3 direction) {
    vec3 shadow = mix(vec3(0.5, 0.55, 0.66), vec3(0.17, 0.14, 0.22), dusk());
    vec3 bright = mix(vec3(1.0), vec3(0.95, 0.42, 0.28) * (0.6 + square(sunwardOf(direction))), dusk());
    return mix(shadow, bright, cloud.lit);
}

vec3 paintedAlong(vec3 direction, bool withSun) {
    const float discRadiance = 30.0;
    vec3 color = clearSky(direction);
    float disc = 1.0 - smoothstep(0.011, 0.014, distance(direction, sky.toSun)); // radians
    if (withSun) color += discRadiance * sunlight() * disc;
    Cloud cloud = cloudAlong(direction);
    color = mix(color, cloudColor(cloud, direction), cloud.cover);
    vec3 ground = mix(vec3(0.24, 0.23, 0.22), vec3(0.08, 0.065, 0.065), dusk());
    float aboveGround = exp(9.0 * min(direction.y, 0.0));
    float daylight = mix(0.03, 1.0, smoothstep(-0.25, 0.02, sky.toSun.y));
    return mix(ground, color, aboveGround) * daylight;
}

#endif
