// Applies the water's absorption, for an eye in an ocean.

#include "ocean/waves.glsl"

#include "water/submerged.glsl"
