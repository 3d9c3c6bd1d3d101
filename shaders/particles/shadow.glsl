// The tile of the shadow atlas that particles are drawn into.
#ifndef PARTICLES_SHADOW_GLSL
#define PARTICLES_SHADOW_GLSL

layout(push_constant) uniform Tile {
    vec4 limits;          // the least and the greatest texel that may be written
    uvec2 scroll;         // added to a texel of the atlas, it gives one that keeps its place in the world
    float texelsPerMetre; // at a distance of 1, or everywhere if orthographic
} tile;

#endif
