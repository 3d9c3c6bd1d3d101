// Lets particles fall into the tile's sea.

#include "water/splash.glsl"

#include "particles/splash.glsl"
