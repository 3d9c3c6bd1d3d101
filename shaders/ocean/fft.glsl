// A discrete Fourier transform of 256 points, as two rounds of radix 16 (Cooley and Tukey 1965). Sixteen
// invocations share a line, and a workgroup has four lines. Each holds every sixteenth point in registers, so
// the points cross shared memory only once.
//
// Define Signal first: vec2 for one complex number at each point, or vec4 for two.
#ifndef OCEAN_FFT_GLSL
#define OCEAN_FFT_GLSL

#include "common/math.glsl"

const int radix = 16, fftSize = radix * radix, linesInGroup = 4;
layout(local_size_x = radix, local_size_y = linesInGroup) in;

// The sign of the exponent.
const float forward = -1.0, backward = 1.0;

Signal points[radix]; // this invocation's, before and after the transform
shared Signal exchange[linesInGroup][fftSize];

// The line that this invocation works on.
int lineIndex() {
    return int(gl_GlobalInvocationID.y);
}

// Where one of its points lies along that line.
int pointIndex(int i) {
    return radix * i + int(gl_LocalInvocationID.x);
}

// The frequency that an index stands for, in cycles along the line: from -128 to 127.
int frequencyOf(int index) {
    return index < fftSize / 2 ? index : index - fftSize;
}

// Complex multiplication.
vec2 times(vec2 z, vec2 by) {
    return z * by.x + z.yx * vec2(-by.y, by.y);
}

vec4 times(vec4 z, vec2 by) {
    return vec4(times(z.xy, by), times(z.zw, by));
}

// exp(i angle), for an angle under 0.4, by its Taylor series. Vulkan's sin and cos may be wrong in the fourth
// digit, which would add up in a field that is transformed in every tick.
vec2 smallTurn(float angle) {
    float a2 = angle * angle;
    return vec2(1.0 - a2 / 2.0 * (1.0 - a2 / 12.0 * (1.0 - a2 / 30.0)),
                angle * (1.0 - a2 / 6.0 * (1.0 - a2 / 20.0 * (1.0 - a2 / 42.0))));
}

// The transform of four of the points, in place.
void butterfly(int first, int stride, float direction) {
    Signal a = points[first], b = points[first + stride];
    Signal c = points[first + 2 * stride], d = points[first + 3 * stride];
    Signal quarterTurned = times(b - d, vec2(0, direction));
    points[first] = (a + c) + (b + d);
    points[first + stride] = (a - c) + quarterTurned;
    points[first + 2 * stride] = (a + c) - (b + d);
    points[first + 3 * stride] = (a - c) - quarterTurned;
}

// The transform of all sixteen, as a 4×4 matrix: columns, twiddle factors, rows, and a transposition.
void transformSixteen(float direction) {
    const float c1 = 0.923879533, c2 = 0.707106781, c3 = 0.382683432; // cosines of sixteenths of a turn
    const vec2 twiddles[] = {{1, 0},    {c1, c3},  {c2, c2},  {c3, c1}, {0, 1},
                             {-c3, c1}, {-c2, c2}, {-c1, c3}, {-1, 0},  {-c1, -c3}};
    [[unroll]] for (int column = 0; column < 4; column++) butterfly(column, 4, direction);
    [[unroll]] for (int i = 0; i < radix; i++) {
        points[i] = times(points[i], twiddles[(i / 4) * (i % 4)] * vec2(1, direction));
    }
    [[unroll]] for (int row = 0; row < 4; row++) butterfly(4 * row, 1, direction);
    Signal matrix[radix] = points;
    [[unroll]] for (int i = 0; i < radix; i++) points[i] = matrix[4 * (i % 4) + i / 4];
}

// Transforms the line, with no scaling. Every invocation must call it, and wait at a barrier before calling
// it again.
void transform(float direction) {
    int lane = int(gl_LocalInvocationID.x), line = int(gl_LocalInvocationID.y);
    transformSixteen(direction);
    vec2 turn = smallTurn(direction * 2.0 * pi * float(lane) / float(fftSize));
    vec2 twiddle = vec2(1, 0);
    // The exclusive or spreads both rows and columns over the banks of shared memory.
    [[unroll]] for (int i = 0; i < radix; i++) {
        exchange[line][radix * i + (lane ^ i)] = times(points[i], twiddle);
        twiddle = times(twiddle, turn);
    }
    barrier();
    [[unroll]] for (int i = 0; i < radix; i++) points[i] = exchange[line][radix * lane + (lane ^ i)];
    transformSixteen(direction);
}

#endif
