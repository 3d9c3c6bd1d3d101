// Maps the curvature of the tile's waves.

#include "water/tile_waves.glsl"

#include "water/curvature.glsl"
