// Adds drops to the local field.

layout(rgba32f) uniform image2D grid;
const bool wraps = false;

#include "water/drops.glsl"
