// A cloth's settings for one tick.
#ifndef PARTICLES_WEAVE_GLSL
#define PARTICLES_WEAVE_GLSL

uniform Weave {
    mat3x4 frameBefore, frameAfter; // rows; they place the flat cloth at the start and the end of the tick
    vec3 gravity;
    float seconds; // of a tick
    vec3 wind;
    float turbulence;
    vec3 shift; // how far the origin has just moved
    float sail; // the acceleration of a wind of 1 m/s, face on
    vec3 phases;
    float drag;
    vec2 spacing;
    float stiffness, friction;
    float thickness;
} weave;

// Where a point of the flat cloth is, at a time from 0 to 1 through the tick.
vec3 flatPlace(ivec2 point, float time) {
    vec4 place = vec4(vec2(point.x, -point.y) * weave.spacing, 0, 1);
    return place * weave.frameBefore + place * (weave.frameAfter - weave.frameBefore) * time;
}

#endif
