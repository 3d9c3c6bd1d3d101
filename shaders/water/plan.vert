// Draws the part of a mesh that lies on one side of the water's level.

#include "water/plan.glsl"

layout(location = 0) in vec3 position;

void main() {
    vec3 p = inPlan(position);
    gl_Position = vec4(p.xz, p.y * depthPerMetre, 1.0);
}
