// Adds drops to the local field.

layout(rgba32f) readonly uniform image2D before;
layout(rgba32f) writeonly uniform image2D after;
const bool wraps = false;

#include "water/drops.glsl"
