// Ends a wake field's tick with the second half of the inverse transform.
#extension GL_EXT_control_flow_attributes : require

#define Signal vec2
#include "ocean/fft.glsl"

layout(rg32f) readonly uniform image2D propagated;
layout(rgba32f) readonly uniform image2D field; // has the foam and the last height
layout(rgba32f) writeonly uniform image2D after;

void main() {
    [[unroll]] for (int i = 0; i < radix; i++) {
        points[i] = imageLoad(propagated, ivec2(pointIndex(i), lineIndex())).xy;
    }
    transform(backward);
    [[unroll]] for (int i = 0; i < radix; i++) {
        ivec2 texel = ivec2(pointIndex(i), lineIndex());
        imageStore(after, texel, vec4(points[i], imageLoad(field, texel).zw));
    }
}
