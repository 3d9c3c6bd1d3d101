// Sobel's operator on the channel that changes most.
#version 460
#include "texanim/picture.glsl"

layout(push_constant) uniform Style {
    vec4 color;
    float strength;
    float blend;
};

uniform sampler2D source;

vec3 at(float x, float y) {
    return tap(source, vec2(x, y)).rgb;
}

void main() {
    vec3 falling = at(1, 1) - at(-1, -1);
    vec3 rising = at(1, -1) - at(-1, 1);
    vec3 across = falling + rising + 2.0 * (at(1, 0) - at(-1, 0));
    vec3 down = falling - rising + 2.0 * (at(0, 1) - at(0, -1));
    vec3 slope = 0.25 * sqrt(across * across + down * down);
    float line = min(strength * max(slope.r, max(slope.g, slope.b)), 1.0);
    result = mix(mix(vec4(0.0, 0.0, 0.0, 1.0), texelFetch(source, here(), 0), blend), color, line);
}
