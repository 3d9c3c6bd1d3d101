// Finds where rays first cross the tile's sea.

#include "water/tile_waves.glsl"

#include "water/crossing.glsl"
