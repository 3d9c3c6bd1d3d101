// Fills in the prepass where nothing was drawn. The sky is infinitely far, so only the camera's turning moves
// it.

#include "draw/view.glsl"
#include "lit/motion.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 normalAndRoughness;
layout(location = 1) out vec2 velocity;

void main() {
    normalAndRoughness = vec4(0);
    vec4 clipBefore = motion.previousClipFromWorld * vec4(rayThrough(uv), 0.0);
    velocity = view.orthographic > 0.0 ? vec2(0) : velocityOf(vec4(2.0 * uv - 1.0, 0.0, 1.0), clipBefore);
}
