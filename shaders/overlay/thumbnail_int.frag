// Samples signed integers for a thumbnail.
#include "overlay/thumbnail.glsl"

uniform isampler2D source;

void main() {
    texel = vec4(texelFetch(source, nearestTexel(textureSize(source, 0)), 0));
}
