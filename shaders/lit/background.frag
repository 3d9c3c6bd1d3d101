// The sky, drawn at depth 0 wherever nothing else is.

#include "draw/lamps.glsl"
#include "lit/sky.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 fragment;

void main() {
    vec3 direction = rayThrough(uv);
    fragment = vec4(mix(lamps.fogColor, skyAlong(direction, true), skyClearness(direction)), 1.0);
}
