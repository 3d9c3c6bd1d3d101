// Lets particles fall into an ocean.

#include "ocean/splash.glsl"

#include "particles/splash.glsl"
