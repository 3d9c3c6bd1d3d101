// Lights the stored surfaces, once for each pixel.

#include "draw/lighting.glsl"
#include "lit/packed.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 fragment;

uniform usampler2D surfaces;
uniform sampler2D depths;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface s = unpackSurface(texelFetch(surfaces, pixel, 0), unproject(uv, texelFetch(depths, pixel, 0).r));
    fragment = vec4(fogged(min(shade(s), brightest), s.position), 1.0);
}
