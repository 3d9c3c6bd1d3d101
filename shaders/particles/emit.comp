// Spawns one burst into a run of slots, whatever they hold. The system's block has the burst's emitter.
#include "particles/emitter.glsl"

layout(local_size_x = 128) in;

layout(push_constant) uniform Burst {
    vec3 velocity; // metres a second, added to what the emitter gives
} burst;

void main() {
    int turn = int(gl_GlobalInvocationID.x);
    int slot = (system.firstSlot + turn) % system.count;
    Particle p = spawn(slot, 0.0);
    p.velocity += burst.velocity;
    p.position += system.originShift; // which the step that follows takes off
    if (turn < system.spawnCount) STORE_PARTICLE(texelOf(slot), p);
}
