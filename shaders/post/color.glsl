// The released name of common/srgb.glsl, for users' shaders that include it.
#include "common/srgb.glsl"
