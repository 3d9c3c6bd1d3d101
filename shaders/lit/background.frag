// The sky, drawn at depth 0 wherever nothing else is.

#include "draw/lamps.glsl"
#include "lit/sky.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 fragment;

// Fog is a low layer, so that the sky shows overhead and meets fogged land or sea with no seam.
const float fogHeight = 8.0;

void main() {
    vec3 direction = rayThrough(uv);
    fragment = vec4(
        mix(lamps.fogColor, skyAlong(direction, true), clearness(fogHeight / max(direction.y, 1e-4))), 1.0);
}
