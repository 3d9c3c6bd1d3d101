// Adds drops to the tile.

layout(rg32f) uniform image2D grid;
const bool wraps = true;

#include "water/drops.glsl"
