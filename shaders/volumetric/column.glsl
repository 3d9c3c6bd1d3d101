// What the passes of volumetric light know of one line of sight.
#ifndef VOLUMETRIC_COLUMN_GLSL
#define VOLUMETRIC_COLUMN_GLSL

#include "draw/view.glsl"

// Metres that stand for no end.
const float endless = 1e9;

// Lengths are in metres from the eye.
struct Column {
    float wall;     // where it ends on a surface that its neighbours end on too; otherwise endless
    float furthest; // that any pixel near it sees
    float entry;    // into water: 0 if it starts there, and endless if it never does
};

vec4 packColumn(Column c) {
    return vec4(c.wall, c.furthest, c.entry, 0.0);
}

Column unpackColumn(vec4 texel) {
    return Column(texel.x, texel.y, texel.z);
}

// Metres from the eye to what has a depth at a place in the image.
float distanceAt(vec2 uv, float depth) {
    return depth > 0.0 ? distanceFromEye(unproject(uv, depth)) : endless;
}

#endif
