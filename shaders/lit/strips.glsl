// A compute shader that fills the image. Z counts strips of it; going down each in turn keeps the shadow
// maps' texels in the cache.
#ifndef LIT_STRIPS_GLSL
#define LIT_STRIPS_GLSL

#include "draw/view.glsl"

layout(local_size_x = 64, local_size_y = 4) in;

layout(rgba16f) writeonly uniform image2D hdrColor;
layout(push_constant) uniform Background {
    vec4 color;
} background;

// Invocations past the edge repeat the last pixel, which saves a branch.
ivec2 thisPixel() {
    ivec2 strip = ivec2(gl_GlobalInvocationID.z * gl_WorkGroupSize.x, 0);
    return min(strip + ivec2(gl_GlobalInvocationID), ivec2(view.size) - 1);
}

#endif
