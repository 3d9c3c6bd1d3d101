// Samples the first sample of each pixel for a thumbnail.
#include "overlay/thumbnail.glsl"

uniform sampler2DMS source;

void main() {
    texel = texelFetch(source, nearestTexel(textureSize(source)), 0);
}
