// Gives birth to particles.
#ifndef PARTICLES_EMITTER_GLSL
#define PARTICLES_EMITTER_GLSL

#include "geometry/surface.glsl"
#include "particles/state.glsl"
#include "particles/system.glsl"

vec3 inCube(inout uint random) {
    return vec3(nextRandom(random), nextRandom(random), nextRandom(random));
}

// A direction drawn evenly from those whose cosine with +Z is at least this.
vec3 inCone(inout uint random, float cosine) {
    float z = mix(1.0, cosine, nextRandom(random)), angle = pi * (2.0 * nextRandom(random) - 1.0);
    return vec3(sqrt(max(1.0 - z * z, 0.0)) * vec2(cos(angle), sin(angle)), z);
}

vec3 inBall(inout uint random, float crowding) {
    vec3 direction = inCone(random, -1.0);
    return direction * pow(max(nextRandom(random), 1e-9), crowding);
}

// The velocity that would keep a particle circling an axis through the emitter.
vec3 orbitAt(vec3 position, vec3 offset, vec3 axis) {
    vec3 outward = offset - unit(axis) * dot(offset, unit(axis));
    float speed2 = dot(system.ownPull * outward - attractorsPull(position, false), outward);
    return cross(axis, unit(outward)) * sqrt(max(speed2, 0.0));
}

Particle born(int slot, float time) {
    uint random = hash(uint(slot) ^ system.tickSeed);
    vec3 offset = vec3(0), velocity = system.velocity;
    if (hasBall) offset += system.ball * inBall(random, system.crowding);
    if (hasBox) offset += system.box * (inCube(random) - 0.5);
    if (hasCone)
        velocity = length(velocity) * (frameAround(unit(velocity)) * inCone(random, system.coneCosine));
    if (hasSpread) velocity += system.spread * inBall(random, 1.0 / 3.0);

    mat3x4 path = system.emitterAfter - system.emitterBefore, rows = system.emitterBefore + path * time;
    vec3 position = vec3(rows[0].w, rows[1].w, rows[2].w), axis = system.orbit;
    if (isCarried) {
        vec3 move = vec4(offset, hasSurface ? 0.0 : 1.0) * path; // a surface takes the place of the origin
        velocity = velocity * mat3(rows) + system.inherit / system.seconds * move;
        offset = offset * mat3(rows);
        axis = axis * mat3(rows);
    }
    if (hasSurface) {
        const float clearance = 5e-4; // so that it starts outside what it may collide with
        SurfacePoint point = surfacePoint(inCube(random), time, surfaceDeforms);
        position = point.position + clearance * point.normal;
        velocity += system.normalSpeed * point.normal;
        if (isCarried) velocity += system.inherit / system.seconds * point.move;
    }
    if (hasOrbit) velocity += orbitAt(position + offset, offset, axis);
    return Particle(position + offset, 0.0, velocity, false, false);
}

#endif
