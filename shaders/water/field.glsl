// The sea's two grids. The tile wraps. The local field holds the difference from the tile, and is zero beyond
// its edge. In a texel of either, x is the height in metres and y the solver's velocity. The local field's z
// is foam, from 0 to 1.
//
// Users' shaders see this file through water/splash.glsl, so its global names cannot change.
#ifndef WATER_FIELD_GLSL
#define WATER_FIELD_GLSL

#include "water/solver.glsl"

// Splashes are integers, which add up to the same sum in any order. This many make a metre.
const float splashUnits = 1048576.0;

uniform Field {
    Solver solver;
    ivec2 corner;            // the texel of the tile that lies under the local field's first
    int tileSize, localSize; // texels along a side
    float texel;             // metres
    float stepsPerSecond;
} field;

// Wraps a texel that is less than one tile outside the tile.
ivec2 wrapped(ivec2 texel) {
    return texel + field.tileSize * (ivec2(lessThan(texel, ivec2(0))) -
                                     ivec2(greaterThanEqual(texel, ivec2(field.tileSize))));
}

// The texel of the tile under one of the local field.
ivec2 tileUnder(ivec2 texel) {
    vec2 centre = vec2(texel + field.corner) + 0.5;
    return texel + field.corner - field.tileSize * ivec2(floor(centre / float(field.tileSize)));
}

// Whether a texel lies in a square grid. As unsigned, a negative coordinate is too large.
bool within(ivec2 texel, int size) {
    return all(lessThan(uvec2(texel), uvec2(size)));
}

// A load that gives zeros beyond the edge of the local field.
#define LOAD_LOCAL(image, at)                                                                                \
    (imageLoad(image, clamp(at, 0, field.localSize - 1)) * float(within(at, field.localSize)))

// How fast the surface rises, in metres a second: the change of height that stepWater makes, less its blur.
float riseOf(vec2 state) {
    Solver s = field.solver;
    return (1.0 - s.blur) * (s.c2 * state.y - (1.0 - s.d1) * state.x) * field.stepsPerSecond;
}

#endif
