// A system's settings for one tick, and the constants that say which it uses. Positions are relative to
// its origin, and times run from 0 to 1 through the tick.
#ifndef PARTICLES_SYSTEM_GLSL
#define PARTICLES_SYSTEM_GLSL

layout(constant_id = 0) const uint features = 0u;
layout(constant_id = 1) const int attractorCount = 0;
layout(constant_id = 2) const uint response = 0u;

const bool isEuler = (features & 1u) != 0u;
const bool hasBirths = (features >> 1 & 1u) != 0u;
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
const bool isCarried = (features >> 12 & 1u) != 0u;
const bool surfaceDeforms = (features >> 13 & 1u) != 0u;

const uint bounces = 0u, sticks = 1u, dies = 2u;

struct Attractor {
    vec3 position;
    float strength;
    vec3 halfway; // where it is in the middle of the tick
    float softening2;
};

uniform System {
    mat3x4 emitterBefore, emitterAfter; // rows
    vec3 ball;
    int count;
    vec3 box;
    float seconds; // of a tick
    vec3 velocity;
    float spread;
    vec3 orbit;
    float ownPull; // the system's attraction a metre from the middle of its ball
    vec3 push;     // the acceleration of a particle at rest, from gravity and the wind
    float drag;
    vec3 shift; // how far the origin has just moved
    float splash;
    float coneCosine, normalSpeed, inherit, life;
    float lifeSpread, attraction, softening2, restitution;
    float friction, burst, firstTime, spacing; // the last two are times, of the first burst and between them
    int firstSlot, births;
    uint seed, tickSeed;
    uint respawns, emits;
    uint orderly;   // each slot is free by its turn, but for rounding
    float crowding; // the power that takes an even random number to a distance in the ball
    float relays;   // 1 if each slot is taken again as soon as it is free, and otherwise 0
    Attractor attractors[8];
} system;

// Where the settings of particles/pace.glsl are read.
#ifndef PACE
#define PACE system
#endif

// The acceleration towards a unit mass at an offset.
vec3 pullAlong(vec3 offset, float softening2) {
    float nearness = inversesqrt(max(dot(offset, offset) + softening2, 1e-20));
    return offset * (nearness * nearness * nearness);
}

vec3 attractorsPull(vec3 position, bool halfway) {
    vec3 sum = vec3(0);
    for (int i = 0; i < attractorCount; i++) {
        Attractor a = system.attractors[i];
        sum += a.strength * pullAlong((halfway ? a.halfway : a.position) - position, a.softening2);
    }
    return sum;
}

#endif
