// Spawns particles: samples a position and a velocity from the emitter.
#ifndef PARTICLES_EMITTER_GLSL
#define PARTICLES_EMITTER_GLSL

#include "geometry/surface.glsl"
#include "particles/state.glsl"
#include "particles/system.glsl"

// A uniform point of the unit cube.
vec3 sampleCube(inout uint random) {
    return vec3(nextRandom(random), nextRandom(random), nextRandom(random));
}

// A direction drawn uniformly from those whose cosine with +Z is at least this.
vec3 sampleCone(inout uint random, float cosine) {
    float z = mix(1.0, cosine, nextRandom(random));
    float angle = pi * (2.0 * nextRandom(random) - 1.0);
    return vec3(sqrt(max(1.0 - z * z, 0.0)) * vec2(cos(angle), sin(angle)), z);
}

// A point of the unit ball. An exponent of 1/3 is uniform, and a greater one crowds the middle.
vec3 sampleBall(inout uint random, float radialExponent) {
    vec3 direction = sampleCone(random, -1.0);
    return direction * pow(max(nextRandom(random), 1e-9), radialExponent);
}

// The velocity that would keep a particle circling an axis through the emitter: v² = r a, with a the
// acceleration towards the axis. The length of the axis scales it.
vec3 orbitalVelocity(vec3 position, vec3 offset, vec3 axis) {
    vec3 outward = offset - unit(axis) * dot(offset, unit(axis));
    float speed2 = dot(system.selfGravity * outward - attractorGravity(position, false), outward);
    return cross(axis, unit(outward)) * sqrt(max(speed2, 0.0));
}

// A new particle, from where the emitter is at a time from 0 to 1 through the tick.
Particle spawn(int slot, float time) {
    uint random = hash(uint(slot) ^ system.tickSeed);
    vec3 offset = vec3(0);
    vec3 velocity = system.velocity;
    if (hasBall) offset += system.radii * sampleBall(random, system.radialExponent);
    if (hasBox) offset += system.box * (sampleCube(random) - 0.5);
    if (hasCone)
        velocity = length(velocity) * (frameAround(unit(velocity)) * sampleCone(random, system.coneCosine));
    if (hasSpread) velocity += system.spread * sampleBall(random, 1.0 / 3.0);

    mat3x4 change = system.emitterAfter - system.emitterBefore; // over the tick
    mat3x4 rows = system.emitterBefore + change * time;
    vec3 position = vec3(rows[0].w, rows[1].w, rows[2].w);
    vec3 axis = system.orbit;
    if (emitterMoves) {
        vec3 move = vec4(offset, hasSurface ? 0.0 : 1.0) * change; // a surface takes the place of the origin
        velocity = velocity * mat3(rows) + system.inherit / system.seconds * move;
        offset = offset * mat3(rows);
        axis = axis * mat3(rows);
    }
    if (hasSurface) {
        const float clearance = 5e-4; // metres, so that it starts outside what it may collide with
        SurfacePoint point = surfacePoint(sampleCube(random), time, surfaceDeforms);
        position = point.position + clearance * point.normal;
        velocity += system.normalSpeed * point.normal;
        if (emitterMoves) velocity += system.inherit / system.seconds * point.move;
    }
    if (hasOrbit) velocity += orbitalVelocity(position + offset, offset, axis);
    return Particle(position + offset, 0.0, velocity, false, false);
}

#endif
