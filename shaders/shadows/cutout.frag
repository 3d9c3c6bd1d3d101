// Leaves a material's holes out of a depth map.

#include "draw/material.glsl"

void main() {
    if (letsLightThrough(materialTexels())) discard;
}
