// Maps the tile's sea over the near plane.

#include "water/tile_waves.glsl"

#include "water/near_heights.glsl"
