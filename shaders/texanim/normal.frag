// Turns the heights in red into normals, by central differences.
#version 460
#include "texanim/picture.glsl"

layout(push_constant) uniform Relief {
    vec2 scale; // y is negative if green points down the picture
};

uniform sampler2D source;

float height(float x, float y) {
    return tap(source, vec2(x, y)).r;
}

void main() {
    vec2 fall = 0.5 * vec2(height(-1, 0) - height(1, 0), height(0, 1) - height(0, -1));
    result = vec4(0.5 + 0.5 * normalize(vec3(scale * fall, 1.0)), 1.0);
}
