// Draws a mesh from above. Depth clipping leaves the part that lies on one side of the water's level.

#include "water/top_down.glsl"

layout(location = 0) in vec3 position;

void main() {
    vec3 p = inField(position);
    gl_Position = vec4(p.xz, p.y * depthPerMetre, 1.0);
}
