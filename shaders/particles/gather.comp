// Notes where the bodies are, and will be halfway through the tick, before any of them moves.
#define ACCESS readonly
#include "particles/state.glsl"
#include "particles/system.glsl"

layout(local_size_x = 128) in;

writeonly buffer Bodies {
    mat2x4 bodies[]; // position and mass, which is 0 for an empty slot, then the position halfway
};

void main() {
    int slot = int(gl_GlobalInvocationID.x);
    if (slot >= bodies.length()) return;
    Particle p = loadParticle(texelOf(slot));
    vec3 position = p.position - system.originShift;
    bodies[slot] =
        mat2x4(vec4(position, float(p.age >= 0.0)), vec4(position + 0.5 * system.seconds * velocityOf(p), 0));
}
