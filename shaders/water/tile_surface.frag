// Shades the surface of the tile's sea.

#include "water/tile_waves.glsl"

#include "water/surface_fragment.glsl"
