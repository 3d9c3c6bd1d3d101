// The initial state: spawns a particle in every slot, or for a system with a rate or bursts empties them all.
#include "particles/emitter.glsl"

layout(local_size_x = 128) in;

layout(push_constant) uniform Start {
    float time; // from 0 to 1 through the tick
} start;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Particle p = spawn(indexOf(texel), start.time);
    // No branch depends on uniforms alone: lavapipe 22.3 would compile this anew, and leak, at each dispatch.
    int filled = system.count * int(1u - system.emits);
    if (indexOf(texel) >= filled) p = Particle(p.position, dead, vec3(0), false, false);
    STORE_PARTICLE(texel, p);
}
