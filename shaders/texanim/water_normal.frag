// The normal map of water that tiles.
#include "texanim/fullscreen.glsl"
#include "texanim/normal_map.glsl"
#include "texanim/tile.glsl"

layout(push_constant) uniform NormalMap {
    vec2 scale; // see encodedNormal
};

void main() {
    result = encodedNormal(heightsAround(here()), scale);
}
