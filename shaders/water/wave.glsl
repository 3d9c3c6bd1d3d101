// A plane wave that fits the tile.
#ifndef WATER_WAVE_GLSL
#define WATER_WAVE_GLSL

#include "common/math.glsl"
#include "water/field.glsl"

struct Wave {
    vec2 cycles; // whole numbers of them along the tile's x and z
    float phase; // radians, at the first texel
    float amplitude;
};

// In radians. Whole cycles are dropped first, as cos is accurate only near 0.
float phaseAt(Wave wave, ivec2 texel) {
    return 2.0 * pi * fract(dot(wave.cycles, vec2(texel)) / float(field.tileSize)) + wave.phase;
}

#endif
