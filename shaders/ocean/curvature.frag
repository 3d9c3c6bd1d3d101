// Maps the curvature of an ocean's waves.

#include "ocean/waves.glsl"

#include "water/curvature.glsl"
