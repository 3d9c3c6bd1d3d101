// Randomness as a function of integers, so that a simulation gives the same bits on every run.
#ifndef COMMON_HASH_GLSL
#define COMMON_HASH_GLSL

// 2^32 over the golden ratio: odd, so repeated addition visits every uint.
const uint goldenStep = 0x9e3779b9u;

// A permutation of the uints, with the multipliers of Chris Wellons's lowbias32. The offset keeps 0 from
// mapping to itself.
uint hash(uint x) {
    x += goldenStep;
    x = (x ^ (x >> 16)) * 0x7feb352du;
    x = (x ^ (x >> 15)) * 0x846ca68bu;
    return x ^ (x >> 16);
}

uint hash(uvec2 v) {
    return hash(v.x ^ hash(v.y));
}

uint hash(uvec3 v) {
    return hash(v.x ^ hash(v.yz));
}

uint hash(uvec4 v) {
    return hash(v.x ^ hash(v.yzw));
}

// Maps random bits to [0, 1). A float holds 24 of them exactly; more could round up to 1.
float unitFloat(uint bits) {
    return float(bits >> 8) / 16777216.0; // 2^24
}

// The next number in [0, 1) of the sequence that state was seeded for.
float nextRandom(inout uint state) {
    state += goldenStep;
    return unitFloat(hash(state));
}

#endif
