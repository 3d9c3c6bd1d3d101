// The Fourier modes of the ambient sea. Each cascade is a square that repeats, and holds the waves of one
// band of lengths. A mode is a plane wave with a whole number of cycles, from -64 to 63, along each of its
// sides.
#ifndef OCEAN_MODES_GLSL
#define OCEAN_MODES_GLSL

const int waveCascades = 4, modesAcross = 128;

// One spectrum of waves.
struct WaveSystem {
    float scale;      // square metres of variance, for a shape of 1 over one e-fold of wavenumber
    float wavenumber; // at the peak, in radians a metre
    float direction;  // radians from +X towards +Z
    float spread;     // the standard deviation of that at the peak
};

struct Band {
    vec2 step;           // the wave vector of one cycle along the first side; the second is at a right angle
    float least, beyond; // its wavenumbers
};

uniform Spectrum {
    WaveSystem windSea, swell;
    Band bands[waveCascades];
    float depth;       // metres
    float tickSeconds; // the length of a tick
    float loopTicks;   // after which all the waves repeat; 0 for never
    uint seed;
} spectrum;

// In radians a metre along the world's x and z.
vec2 waveVector(vec2 cycles, int cascade) {
    vec2 step = spectrum.bands[cascade].step;
    return cycles.x * step + cycles.y * vec2(-step.y, step.x);
}

#endif
