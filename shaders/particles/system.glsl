// A system's settings for one tick, and the constants that say which it uses. Positions are in metres from
// its origin, and times run from 0 to 1 through the tick.
#ifndef PARTICLES_SYSTEM_GLSL
#define PARTICLES_SYSTEM_GLSL

layout(constant_id = 0) const uint features = 0u;
layout(constant_id = 1) const int attractorCount = 0;
layout(constant_id = 2) const uint response = 0u;

const bool isEuler = (features & 1u) != 0u;
const bool spawns = (features >> 1 & 1u) != 0u;
const bool hasBall = (features >> 2 & 1u) != 0u;
const bool hasBox = (features >> 3 & 1u) != 0u;
const bool hasSurface = (features >> 4 & 1u) != 0u;
const bool hasCone = (features >> 5 & 1u) != 0u;
const bool hasSpread = (features >> 6 & 1u) != 0u;
const bool hasOrbit = (features >> 7 & 1u) != 0u;
const bool hasLifeSpread = (features >> 8 & 1u) != 0u;
const bool hasAttraction = (features >> 9 & 1u) != 0u;
const bool collides = (features >> 10 & 1u) != 0u;
const bool reportsHits = (features >> 11 & 1u) != 0u;
const bool emitterMoves = (features >> 12 & 1u) != 0u;
const bool surfaceDeforms = (features >> 13 & 1u) != 0u;
const bool hasTree = (features >> 14 & 1u) != 0u; // which has found the attraction already

const uint bounceResponse = 0u, stickResponse = 1u, dieResponse = 2u;

struct Attractor {
    vec3 position;
    float strength;   // G m
    vec3 halfway;     // where it is in the middle of the tick
    float softening2; // the square of its softening length
};

uniform System {
    mat3x4 emitterBefore, emitterAfter; // the rows of its transform, at the start and the end of the tick
    vec3 radii;                         // of the emitter's ellipsoid
    int count;                          // of slots
    vec3 box;                           // the sides of the emitter's box
    float seconds;                      // of a tick
    vec3 velocity;                      // at spawning
    float spread;                       // the most random speed that is added to it
    vec3 orbit;                         // the axis that new particles circle
    float selfGravity;                  // the system's attraction a metre from the middle of its ball
    vec3 acceleration;                  // of a particle at rest, from gravity and the wind
    float drag;                         // linear, per second
    vec3 originShift;                   // how far the origin has just moved
    float splash;                       // cubic metres of water
    float coneCosine;                   // of the cone's half angle
    float normalSpeed;                  // away from an emitting surface
    float inherit;                      // the share of the emitter's velocity that particles take
    float life;                         // seconds
    float lifeSpread;                   // the greatest share by which a slot's life is shorter
    float attraction;                   // G m, of one particle
    float softening2;                   // the square of its softening length
    float restitution, friction;
    float burst;                         // particles that spawn at once
    float firstBurstTime, burstInterval; // as shares of the tick
    int firstSlot, spawnCount;           // the slots that are due in this tick
    uint seed, tickSeed;
    uint respawns;        // 1 if it has no rate, and each death spawns
    uint emits;           // 1 if it has a rate or takes bursts, and so starts empty
    uint neverFull;       // 1 if each slot is free by its turn, but for rounding
    float radialExponent; // takes a uniform random number to a distance in the ball
    float alwaysFull;     // 1 if each slot is taken again as soon as it is free
    Attractor attractors[8];
} system;

// Where the settings of particles/flat_settings.glsl are read.
#ifndef SETTINGS
#define SETTINGS system
#endif

// The acceleration towards a unit mass at an offset, with Plummer softening.
vec3 gravityAlong(vec3 offset, float softening2) {
    float inverseDistance = inversesqrt(max(dot(offset, offset) + softening2, 1e-20));
    return offset * (inverseDistance * inverseDistance * inverseDistance);
}

vec3 attractorGravity(vec3 position, bool halfway) {
    vec3 sum = vec3(0);
    for (int i = 0; i < attractorCount; i++) {
        Attractor a = system.attractors[i];
        sum += a.strength * gravityAlong((halfway ? a.halfway : a.position) - position, a.softening2);
    }
    return sum;
}

#endif
