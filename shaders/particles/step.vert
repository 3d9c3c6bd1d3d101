// Covers the rows that step.frag steps, with one triangle, and hands it the settings.
#define VARYING out
#include "particles/flat_settings.glsl"
#include "particles/system.glsl"

void main() {
    flatSettings.originShift = system.originShift;
    flatSettings.acceleration = system.acceleration;
    flatSettings.seconds = system.seconds;
    flatSettings.drag = system.drag;
    flatSettings.life = system.life;
    gl_Position = vec4(4.0 * vec2(gl_VertexIndex == 1, gl_VertexIndex == 2) - 1.0, 0.0, 1.0);
}
