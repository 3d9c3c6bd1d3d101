// Lights the stored surfaces, once for each pixel. It is a compute shader with no branch because there alone
// lavapipe 22 loads a uniform once, and not once for each lane.

#include "draw/lighting.glsl"
#include "lit/packed.glsl"
#include "lit/strips.glsl"

layout(rgba32ui) readonly uniform uimage2D surfaces;
uniform sampler2D depths;

void main() {
    ivec2 pixel = thisPixel();
    float depth = texelFetch(depths, pixel, 0).r;
    Surface s = unpackSurface(imageLoad(surfaces, pixel), unproject((vec2(pixel) + 0.5) / view.size, depth));
    vec4 lit = vec4(fogged(min(shade(s), largestHalf), s.position), 1.0);
    imageStore(picture, pixel, mix(background.color, lit, bvec4(depth > 0.0)));
}
