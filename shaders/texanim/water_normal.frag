// The normal map of water that tiles.
#version 460
#include "texanim/picture.glsl"
#include "texanim/relief.glsl"
#include "texanim/tile.glsl"

layout(push_constant) uniform Relief {
    vec2 scale;
};

void main() {
    result = encodedNormal(heightsAround(here()), scale);
}
