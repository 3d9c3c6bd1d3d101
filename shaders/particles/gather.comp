// Notes where the bodies are, and will be halfway through the tick, before any of them moves.
#define ACCESS readonly
#include "particles/state.glsl"
#include "particles/system.glsl"

layout(local_size_x = 128) in;

writeonly buffer Bodies {
    mat2x4 bodies[];
};

void main() {
    int slot = int(gl_GlobalInvocationID.x);
    if (slot >= bodies.length()) return;
    Particle p = loadParticle(texelOf(slot));
    vec3 position = p.position - system.shift;
    bodies[slot] =
        mat2x4(vec4(position, float(p.age >= 0.0)), vec4(position + 0.5 * system.seconds * velocityOf(p), 0));
}
