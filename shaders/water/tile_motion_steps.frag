// Finds the motion of the tile's sea.

#include "water/tile_waves.glsl"

float patchValueAt(vec2 rest) {
    return 0.0;
}

#include "water/motion_steps.glsl"
