// Samples the middle slice of a volume for a thumbnail.
#include "overlay/thumbnail.glsl"

uniform sampler3D source;

void main() {
    texel = textureLod(source, vec3(uv, 0.5), 0.0);
}
