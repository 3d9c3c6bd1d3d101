// Samples signed integers for a thumbnail.
#include "overlay/sample.glsl"

uniform isampler2D source;

void main() {
    texel = vec4(texelFetch(source, nearestOf(textureSize(source, 0)), 0));
}
