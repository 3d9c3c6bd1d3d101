// A particle, and how two texels hold it. Define ACCESS as `readonly` first, to only read.
#ifndef PARTICLES_STATE_GLSL
#define PARTICLES_STATE_GLSL

#include "common/hash.glsl"
#include "geometry/table.glsl"

#ifndef ACCESS
#define ACCESS
#endif

layout(rgba32f)
    ACCESS uniform image2D places; // xyz the position from the origin in metres, w the age in seconds
layout(rgba32f)
    ACCESS uniform image2D motions; // xyz the velocity, w the flags: 2 if stuck, plus 1 if a spawn is pending

const float dead = -1.0; // as an age

struct Particle {
    vec3 position;
    float age;
    vec3 velocity; // or, while it is stuck, the normal of what it is stuck to
    bool stuck;
    bool spawnPending; // a spawn came due while the slot was taken
};

Particle loadParticle(ivec2 texel) {
    vec4 place = imageLoad(places, texel);
    vec4 motion = imageLoad(motions, texel);
    return Particle(place.xyz, place.w, motion.xyz, motion.w >= 2.0, (int(motion.w) & 1) != 0);
}

vec4 packPlace(Particle p) {
    return vec4(p.position, p.age);
}

vec4 packMotion(Particle p) {
    return vec4(p.velocity, 2.0 * float(p.stuck) + float(p.spawnPending));
}

// A macro, as a function that stores would not compile where the images are readonly.
#define STORE_PARTICLE(texel, p)                                                                             \
    imageStore(places, texel, packPlace(p)), imageStore(motions, texel, packMotion(p))

vec3 velocityOf(Particle p) {
    return p.stuck ? vec3(0) : p.velocity;
}

// Two random numbers that a slot keeps for good: for its life, and for its size.
vec2 slotRandoms(int slot, uint seed) {
    return unpackUnorm2x16(hash(uint(slot) ^ seed));
}

#endif
