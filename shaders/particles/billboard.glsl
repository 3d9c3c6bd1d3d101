// What particles/draw.vert hands to a fragment shader, and the shape that it stands for.
#ifndef PARTICLES_BILLBOARD_GLSL
#define PARTICLES_BILLBOARD_GLSL

#include "common/math.glsl"
#include "particles/appearance.glsl"

uniform sampler2D sprite; // premultiplied

layout(location = 0) in vec4 tint;   // colour and opacity
layout(location = 1) in vec4 sphere; // this point's position, then the particle's radius
layout(location = 2) in vec3 local;  // xy from the middle, and z half the length of a streak, all in radii

// Before the tint, and premultiplied: a sprite, or a soft disc that a streak stretches into a capsule.
vec4 billboardTexel() {
    vec2 disc = vec2(local.x, sign(local.y) * max(abs(local.y) - local.z, 0.0));
    float inside = saturate(1.0 - dot(disc, disc));
    return isSprite ? texture(sprite, 0.5 + vec2(0.5, -0.5) * local.xy / vec2(1, 1.0 + local.z))
                    : vec4(inside * inside);
}

#endif
