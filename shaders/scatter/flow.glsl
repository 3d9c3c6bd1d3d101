// The state of a flow visualisation. In a texel, x is its noise, yz where it lies within its cell, from 0 to
// 1, and w its age in ticks.
#ifndef SCATTER_FLOW_GLSL
#define SCATTER_FLOW_GLSL

#include "common/hash.glsl"

uniform Flow {
    vec3 color;
    float density; // the share of texels that are bright
    vec3 background;
    float kept;      // of a streak, in a tick
    vec2 velocity;   // all speeds are in texels a tick
    vec2 fieldScale; // texels for each of the field's, or 0
    float swirl;     // the top speed of a grid of vortices
    float eddies;    // how many of them lie down the image
    float stagger;   // half a texel, if the field's velocities lie on its texels' faces
    uint seed;       // of this tick
} effect;

// New noise, in the middle of its cell.
vec4 freshTexel() {
    return vec4(unitFloat(hash(uvec3(gl_FragCoord.xy, effect.seed))), 0.5, 0.5, 0.0);
}

// From 1 down to 0.4 for the bright texels, and 0 for the rest.
float brightness(vec4 texel) {
    return texel.x < effect.density ? 1.0 - 0.6 * texel.x / effect.density : 0.0;
}

#endif
