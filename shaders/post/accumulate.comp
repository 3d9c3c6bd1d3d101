// Adds one more frame to a running mean.

#include "common/half.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

uniform sampler2D hdrColor;
layout(rgba32f) uniform image2D mean;
layout(push_constant) uniform Frame {
    float weight; // of this frame: 1 / the count so far. At 1 the mean is not read, as it may hold anything.
};

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID);
    if (any(greaterThanEqual(pixel, imageSize(mean)))) return;
    vec4 latest = clampOverflow(texelFetch(hdrColor, pixel, 0));
    imageStore(mean, pixel, weight < 1.0 ? mix(imageLoad(mean, pixel), latest, weight) : latest);
}
