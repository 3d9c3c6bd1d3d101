// Completes a wake field's transform, takes each mode through a tick, and does the first half of the way
// back.
#extension GL_EXT_control_flow_attributes : require

#define Signal vec2
#include "ocean/dispersion.glsl"
#include "ocean/fft.glsl"
#include "ocean/wake.glsl"

layout(rg32f) readonly uniform image2D rows;
layout(rg32f) writeonly uniform image2D propagated;

// What a tick multiplies a mode by, with the scale that the two transforms leave out.
vec2 propagator(ivec2 cycles) {
    float ofShortest = length(vec2(cycles)) / float(fftSize / 2);
    float angle = -wake.seconds * angularFrequency(pi * ofShortest / wake.texel, wake.depth);
    float kept =
        exp(-wake.seconds * (wake.damping + wake.shortDamping * ofShortest * ofShortest * ofShortest));
    // A field with no sponge has nowhere to lose the volume of its drops.
    if (cycles == ivec2(0)) kept *= float(wake.spongeRate > 0.0);
    vec2 turn =
        vec2(cos(angle), sin(angle)); // which may be a little longer than 1, and would make waves grow
    return kept / float(fftSize * fftSize) * turn / length(turn);
}

void main() {
    [[unroll]] for (int i = 0; i < radix; i++) points[i] =
        imageLoad(rows, ivec2(pointIndex(i), lineIndex())).xy;
    transform(forward);
    [[unroll]] for (int i = 0; i < radix; i++) {
        points[i] = times(points[i], propagator(ivec2(frequencyOf(lineIndex()), frequencyOf(pointIndex(i)))));
    }
    barrier();
    transform(backward);
    [[unroll]] for (int i = 0; i < radix; i++) {
        imageStore(propagated, ivec2(lineIndex(), pointIndex(i)), points[i].xyxy);
    }
}
