// Lights the stored surfaces, once for each pixel.
//
// It is a compute shader with no branch because there alone lavapipe 22 loads a uniform once, and not
// once for each lane. Invocations past the edge repeat the last pixel. Z counts strips of the picture;
// going down each in turn keeps the shadow maps' texels in the cache.

#include "draw/lighting.glsl"
#include "lit/packed.glsl"

layout(local_size_x = 64, local_size_y = 4) in;

layout(rgba32ui) readonly uniform uimage2D surfaces;
uniform sampler2D depths;
layout(rgba16f) writeonly uniform image2D picture;
layout(push_constant) uniform Background {
    vec4 color;
} background;

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.z * gl_WorkGroupSize.x, 0) + ivec2(gl_GlobalInvocationID),
                      ivec2(view.size) - 1);
    float depth = texelFetch(depths, pixel, 0).r;
    Surface s = unpackSurface(imageLoad(surfaces, pixel), unproject((vec2(pixel) + 0.5) / view.size, depth));
    vec4 lit = vec4(fogged(min(shade(s), brightest), s.position), 1.0);
    imageStore(picture, pixel, mix(background.color, lit, bvec4(depth > 0.0)));
}
