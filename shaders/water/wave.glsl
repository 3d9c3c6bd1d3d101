// A plane wave that fits the tile.
#ifndef WATER_WAVE_GLSL
#define WATER_WAVE_GLSL

#include "common/math.glsl"
#include "water/field.glsl"

struct Wave {
    vec2 crests; // whole numbers of them along the tile
    float phase;
    float size;
};

float angleOf(Wave wave, ivec2 texel) {
    return 2.0 * pi * fract(dot(wave.crests, vec2(texel)) / float(field.tileSize)) + wave.phase;
}

#endif
