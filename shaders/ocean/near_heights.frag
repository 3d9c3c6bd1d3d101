// Maps an ocean over the near plane.

#include "ocean/waves.glsl"

#include "water/near_heights.glsl"
