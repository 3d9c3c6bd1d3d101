// Applies the water's absorption, for an eye in the tile's sea.

#include "water/tile_waves.glsl"

#include "water/submerged.glsl"
