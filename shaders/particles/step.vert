// Covers the rows that step.frag steps.
#define VARYING out
#include "particles/pace.glsl"
#include "particles/system.glsl"

void main() {
    handed.shift = system.shift, handed.push = system.push;
    handed.seconds = system.seconds, handed.drag = system.drag, handed.life = system.life;
    gl_Position = vec4(4.0 * vec2(gl_VertexIndex == 1, gl_VertexIndex == 2) - 1.0, 0.0, 1.0);
}
