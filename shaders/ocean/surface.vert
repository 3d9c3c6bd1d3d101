// Places the surface of an ocean.

#include "ocean/waves.glsl"

#include "water/surface_vertex.glsl"
