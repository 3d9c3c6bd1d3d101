// One tick of a system, in place: deaths, births, then flight.
#include "particles/collide.glsl"
#include "particles/emitter.glsl"

layout(local_size_x = 128) in;

layout(rgba32f) writeonly uniform image2D trail; // where colliding particles began the tick

// Ends and begins lives, and returns the time from which the particle flies.
float renew(inout Particle p, int slot) {
    float life = system.life;
    if (hasLifeSpread) life *= 1.0 - system.lifeSpread * traitsOf(slot, system.seed).x;
    float vacated = p.age < 0.0 ? 0.0 : max(life - p.age, 0.0) / system.seconds;
    bool vacant = vacated <= 1.001; // ages gather rounding
    if (vacant) p.age = dead;
    if (!hasBirths) return 0.0;

    // Slots take their turns in a ring. One that is taken at its turn gives birth as soon as it is free.
    int turn = slot - system.firstSlot + (slot < system.firstSlot ? system.count : 0);
    bool due = turn < system.births, waiting = p.owed && system.emits != 0u || system.respawns != 0u;
    p.owed = due || waiting;
    if (!vacant || !p.owed) return 0.0;
    float dueTime = system.firstTime + floor((float(turn) + 0.5) / system.burst) * system.spacing;
    float time = min(max(vacated, waiting ? 0.0 : dueTime), 1.0);
    p = born(slot, time);
    p.owed = due && waiting;
    return time;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    int slot = indexOf(texel);
    if (slot >= system.count) return;
    Particle p = loadParticle(texel);
    p.position -= system.shift;
    if (p.stuck && !(collides && response == sticks)) p = Particle(p.position, p.age, vec3(0), false, p.owed);

    float time = renew(p, slot), seconds = (1.0 - time) * system.seconds;
    Field field = fieldAround(p, slot, seconds);
    if (p.age >= 0.0) {
        p.age += seconds;
        if (collides) imageStore(trail, texel, vec4(p.position, 0));
        p = collides ? collided(p, field, time, slot) : flown(p, field, seconds);
    }
    STORE_PARTICLE(texel, p);
}
