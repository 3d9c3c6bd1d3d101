// Adds drops to a wake field, in place.

layout(rgba32f) uniform image2D field;
#define before field
#define after field
const bool wraps = true;

#include "water/drops.glsl"
