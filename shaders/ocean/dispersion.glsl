// How fast waves of each length run.
#ifndef OCEAN_DISPERSION_GLSL
#define OCEAN_DISPERSION_GLSL

const float gravity = 9.81; // metres a second squared

// tanh, for arguments of any size; some drivers' own overflows.
float safeTanh(float x) {
    return tanh(min(x, 10.0));
}

// Radians a second, for a wavenumber in radians a metre and a depth in metres: ω² = g k tanh(k d).
float angularFrequency(float wavenumber, float depth) {
    return sqrt(gravity * wavenumber * safeTanh(wavenumber * depth));
}

#endif
