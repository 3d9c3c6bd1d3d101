// Adds drops to the tile.

layout(rg32f) readonly uniform image2D before;
layout(rg32f) writeonly uniform image2D after;
const bool wraps = true;

#include "water/drops.glsl"
