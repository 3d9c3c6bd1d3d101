// What comes before a user's shader that moves the texels of a texture.
#include "scatter/reserve.glsl"

#include "scatter/texel.glsl"
#include "scatter/user.glsl"
