// The first half of the cascades' inverse transform (Tessendorf 2001): it takes the modes to a time, and
// transforms their rows. The modes are padded with zeros, so that the shortest wave spans several texels.
#extension GL_EXT_control_flow_attributes : require

#define Signal vec4
#include "ocean/fft.glsl"
#include "ocean/modes.glsl"

layout(rgba32ui) readonly uniform uimage2DArray modes; // see ocean/spectrum.comp
layout(rgba32f) writeonly uniform image2DArray rows;
layout(push_constant) uniform Moment {
    uint tick;
    float fraction; // of another, where the clock did not start on a tick
};

// exp(i phase), for a phase in 2⁻³² turns.
vec2 phasor(uint phase) {
    float angle = float(int(phase)) * (2.0 * pi * exp2(-32.0));
    return vec2(cos(angle), sin(angle));
}

// The coefficients of four real fields, packed as two complex ones: x + i z of the horizontal displacement,
// and then height + i compression. Compression is minus the displacement's divergence, which to first order
// is 1 less its Jacobian.
vec4 coefficients(ivec2 cycles, int cascade) {
    uvec4 mode = imageLoad(modes, ivec3(cycles + modesAcross / 2, cascade));
    vec2 amplitudes = uintBitsToFloat(mode.xy);
    uint elapsed = mode.z * tick + uint(float(mode.z) * fraction);
    vec2 height = 0.5 * (amplitudes.x * phasor((mode.w & 0xffff0000u) - elapsed) +
                         amplitudes.y * phasor(elapsed - (mode.w << 16)));
    vec2 vector = waveVector(vec2(cycles), cascade);
    float wavenumber = length(vector);
    vec2 heading = vector / max(wavenumber, 1e-9);
    return vec4(times(height, vec2(-heading.y, heading.x)), times(height, vec2(1, wavenumber)));
}

void main() {
    const int filled = modesAcross / radix / 2; // points at each end of the line
    int cascade = int(gl_GlobalInvocationID.z);
    [[unroll]] for (int i = 0; i < radix; i++) {
        ivec2 cycles = ivec2(lineIndex() - modesAcross / 2, frequencyOf(pointIndex(i)));
        points[i] = i < filled || i >= radix - filled ? coefficients(cycles, cascade) : vec4(0);
    }
    transform(backward);
    // Transposed, so that the second half too reads along rows.
    [[unroll]] for (int i = 0; i < radix; i++) {
        imageStore(rows, ivec3(lineIndex(), pointIndex(i), cascade), points[i]);
    }
}
