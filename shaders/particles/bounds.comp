// Finds a box in the world that holds the living particles' centres, now and for some time either way.
#define ACCESS readonly
#include "particles/state.glsl"

layout(local_size_x = 128) in;

coherent buffer Extremes {
    int extremes[]; // the greatest x, y, z, -x, -y and -z, as from orderedBits
};

layout(push_constant) uniform Measure {
    vec3 origin; // the system's, in the world
    float seconds;
} measure;

// Integers that are in the order of the floats: the bits, with a negative number's magnitude inverted.
ivec3 orderedBits(vec3 value) {
    ivec3 bits = floatBitsToInt(value);
    return bits ^ (bits >> 31 & 0x7fffffff);
}

void raise(int which, int value) {
    if (value > extremes[which]) atomicMax(extremes[which], value); // few get as far as the atomic
}

void main() {
    const float furthest = 1e9; // metres; one that has been flung further, or is NaN, is left out
    Particle p = loadParticle(ivec2(gl_GlobalInvocationID.xy));
    vec3 position = measure.origin + p.position;
    vec3 travel = measure.seconds * abs(velocityOf(p));
    if (p.age < 0.0 || !all(lessThan(abs(position) + travel, vec3(furthest)))) return;
    ivec3 high = orderedBits(travel + position), low = orderedBits(travel - position);
    for (int axis = 0; axis < 3; axis++) {
        raise(axis, high[axis]);
        raise(3 + axis, low[axis]);
    }
}
