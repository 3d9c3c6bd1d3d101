// Transforms the rows of a wake field, and transposes them.
#extension GL_EXT_control_flow_attributes : require

#define Signal vec2
#include "ocean/fft.glsl"

layout(rgba32f) readonly uniform image2D field;
layout(rg32f) writeonly uniform image2D rows;

void main() {
    [[unroll]] for (int i = 0; i < radix; i++) points[i] =
        imageLoad(field, ivec2(pointIndex(i), lineIndex())).xy;
    transform(forward);
    [[unroll]] for (int i = 0; i < radix; i++)
        imageStore(rows, ivec2(lineIndex(), pointIndex(i)), points[i].xyxy);
}
