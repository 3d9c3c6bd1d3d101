// What the passes that make the shelter map share. It is a square of the world that holds the land, and
// ocean/ocean.glsl describes its channels.
#ifndef WATER_SHELTER_GLSL
#define WATER_SHELTER_GLSL

#include "common/math.glsl"

const int shelterTexels = 256, rayCount = 12;

uniform Exposure {
    vec4 rays[rayCount]; // a unit vector along which waves run, and their share of the energy
    float texel;         // metres
    float waveHeight;    // significant, in metres
    float wavenumber;    // of the peak, in radians a metre
    float openDepth;     // metres of water where there is no bed
    float deepestBed;    // the metres that a depth of 0 stands for, in the image of the bed
} exposure;

#endif
