// Finds where rays first cross an ocean.

#include "ocean/waves.glsl"

#include "water/crossing.glsl"
