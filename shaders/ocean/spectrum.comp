// Gives each mode its amplitude, frequency and phase. Only phases are random, so a sea has the height that
// was asked for, whatever the seed.

#include "common/angle.glsl"
#include "common/hash.glsl"
#include "common/math.glsl"
#include "ocean/dispersion.glsl"
#include "ocean/modes.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
// x and y are the amplitudes, as floats, of the wave along the mode's vector and of the one against it. z is
// their frequency, in 2⁻³² turns a tick. w holds their phases at tick 0, in 2⁻¹⁶ turns.
layout(rgba32ui) writeonly uniform uimage2DArray modes;

// The variance for each e-fold of wavenumber, at a ratio to the peak's: JONSWAP (Hasselmann et al. 1973). It
// and the next are mirrored in weather.go, which integrates them.
float windSeaShape(float ratio) {
    const float peakEnhancement = 3.3;
    float frequency = sqrt(ratio); // over the peak's
    float width = frequency < 1.0 ? 0.07 : 0.09;
    float nearPeak = exp(-0.5 * square((frequency - 1.0) / width));
    return exp(-1.25 / square(ratio)) / square(ratio) * exp(log(peakEnhancement) * nearPeak);
}

float swellShape(float ratio) {
    const float width = 0.12; // e-folds
    return exp(-0.5 * square(log(ratio) / width));
}

// The share of the energy in each radian of direction: a wrapped normal distribution.
float spreading(float angle, float deviation) {
    angle -= 2.0 * pi * round(angle / (2.0 * pi));
    vec3 turns = (angle + vec3(-2, 0, 2) * pi) / deviation;
    return dot(exp(-0.5 * turns * turns), vec3(1)) / (deviation * sqrt(2.0 * pi));
}

// The same, for the waves along a direction and against it.
vec2 bothWays(float angle, float deviation) {
    return vec2(spreading(angle, deviation), spreading(angle + pi, deviation));
}

// The variance of the height for each unit of area among the modes, at a point between them.
vec2 densityAt(vec2 cycles, int cascade) {
    const float widestSpread = 0.9;   // radians
    const float narrowestPeak = 0.25; // modes; the samples could miss a narrower one
    Band band = spectrum.bands[cascade];
    vec2 vector = waveVector(cycles, cascade);
    float wavenumber = max(length(vector), 1e-9);
    float angle = polarAngle(vector.y, vector.x);
    float radius = max(length(cycles), 1e-3);

    // Waves shorter than the peak's spread more widely (Mitsuyasu et al. 1975).
    WaveSystem wind = spectrum.windSea, swell = spectrum.swell;
    float ratio = wavenumber / wind.wavenumber;
    float spread = min(wind.spread * pow(max(ratio, 1.0), 0.625), max(wind.spread, widestSpread));
    float leastSpread = narrowestPeak / radius;
    vec2 density =
        wind.scale * windSeaShape(ratio) * bothWays(angle - wind.direction, max(spread, leastSpread));
    density += swell.scale * swellShape(wavenumber / swell.wavenumber) *
               bothWays(angle - swell.direction, max(swell.spread, leastSpread));
    return wavenumber >= band.least && wavenumber < band.beyond ? density / square(radius) : vec2(0);
}

// The share of a mode's variance that is left once its grid of 256 texels is interpolated bilinearly.
float interpolationLoss(vec2 cycles) {
    vec2 alongAxes = (2.0 + cos(2.0 * pi * cycles / 256.0)) / 3.0;
    return alongAxes.x * alongAxes.y;
}

// As a fixed-point number, a phase is exact after any number of ticks.
uint frequencyOf(vec2 cycles, int cascade) {
    float radiansPerSecond = angularFrequency(length(waveVector(cycles, cascade)), spectrum.depth);
    float turns = radiansPerSecond * spectrum.tickSeconds / (2.0 * pi);
    float looping = max(round(turns * spectrum.loopTicks), 1.0) / max(spectrum.loopTicks, 1.0);
    return uint(fract(mix(turns, looping, spectrum.loopTicks > 0.0)) * exp2(32.0));
}

uint phaseOf(ivec2 cycles, int cascade) {
    return hash(uvec4(cycles, cascade, spectrum.seed)) >> 16;
}

void main() {
    const int samples = 3; // along each side of a mode's cell
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    ivec2 cycles = texel.xy - modesAcross / 2;
    int cascade = texel.z;
    vec2 variance = vec2(0);
    for (int i = 0; i < samples * samples; i++) {
        vec2 offset = (vec2(i % samples, i / samples) + 0.5) / float(samples) - 0.5;
        variance += densityAt(vec2(cycles) + offset, cascade) / float(samples * samples);
    }
    bool isWave = cycles != ivec2(0) && all(greaterThan(texel.xy, ivec2(0))); // -64 has no opposite
    vec2 amplitudes = isWave ? sqrt(2.0 * variance / interpolationLoss(vec2(cycles))) : vec2(0);
    uint phases = phaseOf(cycles, cascade) << 16 | phaseOf(-cycles, cascade);
    imageStore(modes, texel, uvec4(floatBitsToUint(amplitudes), frequencyOf(vec2(cycles), cascade), phases));
}
