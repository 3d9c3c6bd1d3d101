// The settings of a displacement.
#ifndef SCATTER_DISPLACE_GLSL
#define SCATTER_DISPLACE_GLSL

uniform sampler2D map;
uniform Displace {
    float amount; // the move where the map is 1: metres on an object, heights of the target in a texture
    float noise;  // the most that noise adds, in the same units
    float detail; // the noise's frequency, over the texture coordinates
} effect;

#endif
