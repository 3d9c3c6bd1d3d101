// The settings of a displacement.
#ifndef SCATTER_DISPLACE_GLSL
#define SCATTER_DISPLACE_GLSL

uniform sampler2D map;
uniform Displace {
    float amount, noise, detail;
} effect;

#endif
