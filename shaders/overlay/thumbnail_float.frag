// Samples colours or depths for a thumbnail.
#include "overlay/thumbnail.glsl"

uniform sampler2D source;

void main() {
    texel = texelFetch(source, nearestTexel(textureSize(source, 0)), 0);
}
