// The normal map of the heights in a texture's red.
#version 460
#include "texanim/picture.glsl"
#include "texanim/relief.glsl"

layout(push_constant) uniform Relief {
    vec2 scale;
};

uniform sampler2D source;

float height(float x, float y) {
    return tap(source, vec2(x, y)).r;
}

void main() {
    result = encodedNormal(vec4(height(-1, 0), height(0, -1), height(1, 0), height(0, 1)), scale);
}
