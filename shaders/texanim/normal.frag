// The normal map of the heights in a texture's red.
#include "texanim/fullscreen.glsl"
#include "texanim/normal_map.glsl"

layout(push_constant) uniform NormalMap {
    vec2 scale; // see encodedNormal
};

uniform sampler2D source;

float height(float x, float y) {
    return tap(source, vec2(x, y)).r;
}

void main() {
    result = encodedNormal(vec4(height(-1, 0), height(0, -1), height(1, 0), height(0, 1)), scale);
}
