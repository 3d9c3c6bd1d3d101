// The sky, drawn at depth 0 wherever nothing else is.

#include "common/half.glsl"
#include "draw/fog.glsl"
#include "lit/sky.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 fragment;

void main() {
    vec3 direction = rayThrough(uv);
    vec3 color = applyFogToSky(skyAlong(direction, 1.0 / view.pixelsPerMetre), direction);
    fragment = vec4(fitHalf(color), 1.0);
}
