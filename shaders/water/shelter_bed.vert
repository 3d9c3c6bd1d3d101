// Draws the bed from above. Depth is 1 at the water's level, so what stands higher is clipped.

#include "water/top_down.glsl"

layout(location = 0) in vec3 position;

void main() {
    vec3 p = inField(position);
    gl_Position = vec4(p.xz, 1.0 + p.y * depthPerMetre, 1.0);
}
