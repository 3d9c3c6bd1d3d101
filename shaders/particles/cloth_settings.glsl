// A cloth's settings for one tick, in metres and seconds. Positions are relative to its origin.
#ifndef PARTICLES_CLOTH_SETTINGS_GLSL
#define PARTICLES_CLOTH_SETTINGS_GLSL

uniform Cloth {
    mat3x4 frameBefore, frameAfter; // rows; they place the flat cloth at the start and the end of the tick
    vec3 gravity;
    float seconds; // of a tick
    vec3 wind;
    float turbulence;   // the gusts' speed, as a share of the wind's
    vec3 originShift;   // how far the origin has just moved
    float pressureDrag; // the acceleration from a wind of 1 m/s, face on
    vec3 gustPhases;    // radians
    float drag;         // linear, per second
    vec2 spacing;       // between points at rest, across and down
    float stiffness;    // against bending, from 0 to 1
    float friction;     // Coulomb's coefficient
    float thickness;    // the radius of a point, for collisions
    vec3 endBefore;     // the second pin of a rope, at the start of the tick
    float tetherScale;  // 1, or more for a rope whose pins are further apart than it is long
    vec3 endAfter;      // that pin at the end of the tick
} cloth;

// Where a point of the flat cloth is, at a time from 0 to 1 through the tick.
vec3 restPosition(ivec2 point, float time) {
    vec4 local = vec4(vec2(point.x, -point.y) * cloth.spacing, 0, 1);
    return local * cloth.frameBefore + local * (cloth.frameAfter - cloth.frameBefore) * time;
}

#endif
