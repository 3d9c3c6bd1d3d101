// Folds one more frame into a running mean.

#include "common/half.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

uniform sampler2D light;
layout(rgba32f) uniform image2D mean;
layout(push_constant) uniform Frame {
    float share;
};

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID);
    if (any(greaterThanEqual(pixel, imageSize(mean)))) return;
    vec4 latest = clampOverflow(texelFetch(light, pixel, 0));
    imageStore(mean, pixel, share < 1.0 ? mix(imageLoad(mean, pixel), latest, share) : latest);
}
