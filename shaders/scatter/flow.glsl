// A flow picture's state. A texel holds its noise, where it lies within its cell, and its age in ticks.
#ifndef SCATTER_FLOW_GLSL
#define SCATTER_FLOW_GLSL

#include "common/hash.glsl"

uniform Flow {
    vec3 color;
    float density;
    vec3 background;
    float kept;      // of a streak, in a tick
    vec2 velocity;   // all speeds are in texels a tick
    vec2 fieldScale; // texels for each of the field's, or 0
    float swirl, eddies;
    float stagger; // half a texel, if the field's velocities lie on its texels' faces
    uint seed;     // of this tick
} effect;

vec4 freshTexel() {
    return vec4(unitFloat(hash(uvec3(gl_FragCoord.xy, effect.seed))), 0.5, 0.5, 0.0);
}

float brightness(vec4 texel) {
    return texel.x < effect.density ? 1.0 - 0.6 * texel.x / effect.density : 0.0;
}

#endif
