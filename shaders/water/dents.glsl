// The dents that the last tick's splashes make in the local field, spread by a 3×3 binomial filter.
#ifndef WATER_DENTS_GLSL
#define WATER_DENTS_GLSL

#include "water/field.glsl"

layout(r32i) readonly uniform iimage2D splashes;

const float foamPerTexel = 12.0; // for a dent as deep as a texel is wide
const float deepestDent = 0.25;  // in widths of a texel

// In metres. Read as unsigned, a sum that overflowed is still large.
float depthAt(ivec2 texel) {
    return float(uint(imageLoad(splashes, clamp(texel, 0, field.localSize - 1)).x)) / splashUnits;
}

float rowAt(ivec2 texel) {
    return depthAt(texel - ivec2(1, 0)) + 2.0 * depthAt(texel) + depthAt(texel + ivec2(1, 0));
}

// Lowers a state's height, which is its x, and adds to its foam, which is its z.
vec4 dented(vec4 state, ivec2 texel) {
    float depth = (rowAt(texel - ivec2(0, 1)) + 2.0 * rowAt(texel) + rowAt(texel + ivec2(0, 1))) / 16.0;
    depth = min(depth, deepestDent * field.texel);
    float foam = min(state.z + foamPerTexel * depth / field.texel, 1.0);
    return vec4(state.x - depth, state.y, foam, state.w);
}

#endif
