// A particle, and how two texels hold it. Define ACCESS as `readonly` first, to only read.
#ifndef PARTICLES_STATE_GLSL
#define PARTICLES_STATE_GLSL

#include "common/hash.glsl"
#include "geometry/table.glsl"

#ifndef ACCESS
#define ACCESS
#endif

layout(rgba32f) ACCESS uniform image2D places;
layout(rgba32f) ACCESS uniform image2D motions;

const float dead = -1.0; // as an age

struct Particle {
    vec3 position;
    float age;
    vec3 velocity; // or, while it is stuck, the normal of what it is stuck to
    bool stuck;
    bool owed; // a birth came due while the slot was taken
};

Particle loadParticle(ivec2 texel) {
    vec4 place = imageLoad(places, texel), motion = imageLoad(motions, texel);
    return Particle(place.xyz, place.w, motion.xyz, motion.w >= 2.0, (int(motion.w) & 1) != 0);
}

vec4 placeOf(Particle p) {
    return vec4(p.position, p.age);
}

vec4 motionOf(Particle p) {
    return vec4(p.velocity, 2.0 * float(p.stuck) + float(p.owed));
}

#define STORE_PARTICLE(texel, p)                                                                             \
    imageStore(places, texel, placeOf(p)), imageStore(motions, texel, motionOf(p))

vec3 velocityOf(Particle p) {
    return p.stuck ? vec3(0) : p.velocity;
}

// Two random numbers that a slot keeps for good: for its life, and for its size.
vec2 traitsOf(int slot, uint seed) {
    return unpackUnorm2x16(hash(uint(slot) ^ seed));
}

#endif
