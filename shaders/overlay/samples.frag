// Samples the first sample of each pixel for a thumbnail.
#include "overlay/sample.glsl"

uniform sampler2DMS source;

void main() {
    texel = texelFetch(source, nearestOf(textureSize(source)), 0);
}
