// How a system is drawn in this frame.
#ifndef PARTICLES_LOOK_GLSL
#define PARTICLES_LOOK_GLSL

layout(constant_id = 4) const uint style = 0u;

const bool isSprite = (style & 1u) != 0u;
const bool isStreak = (style >> 1 & 1u) != 0u;
const bool isSorted = (style >> 2 & 1u) != 0u;
const bool isSoftened = (style >> 3 & 1u) != 0u;
const bool isLit = (style >> 4 & 1u) != 0u;
const bool hasTrail = (style >> 5 & 1u) != 0u;

uniform Look {
    vec3 origin; // the system's, from the view's
    float lag;   // the seconds by which the frame is behind the last tick
    vec3 stops;  // the last index of the colours, the sizes and the opacities
    float seconds;
    float life, lifeSpread, sizeSpread, streak;
    uint seed;
    vec4 colors[8];
    vec4 scalars[8]; // size, opacity
} look;

#endif
