// The particles of a system that attract each other, as particles/gather.comp lists them.
#ifndef NBODY_BODIES_GLSL
#define NBODY_BODIES_GLSL

readonly buffer Bodies {
    mat2x4 bodies[]; // position and mass, which is 0 for an empty slot, then the position halfway
};

// The position at the start of the tick (stage 0) or halfway through it (1), and the mass.
vec4 bodyAt(int slot, int stage) {
    return vec4(bodies[slot][stage].xyz, bodies[slot][0].w);
}

#endif
