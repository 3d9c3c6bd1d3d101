// Samples colours or depths for a thumbnail.
#include "overlay/sample.glsl"

uniform sampler2D source;

void main() {
    texel = texelFetch(source, nearestOf(textureSize(source, 0)), 0);
}
