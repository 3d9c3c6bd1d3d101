// The start of a particle's tick: deaths, births, and the forces on it.
#ifndef PARTICLES_STEP_GLSL
#define PARTICLES_STEP_GLSL

#include "particles/emitter.glsl"
#include "particles/flight.glsl"

// Ends and begins lives, and returns the time from which the particle flies.
float renew(inout Particle p, int slot) {
    float life = PACE.life;
    if (hasLifeSpread) life *= 1.0 - system.lifeSpread * traitsOf(slot, system.seed).x;
    float left = p.age < 0.0 ? 0.0 : life - p.age;
    bool vacant = left <= 1.001 * PACE.seconds; // ages gather rounding
    if (vacant) p.age = dead;
    if (!hasBirths) return 0.0;

    // Slots take their turns in a ring. One that is taken at its turn gives birth as soon as it is free.
    int turn = slot - system.firstSlot + (slot < system.firstSlot ? system.count : 0);
    bool due = turn < system.births, waiting = p.owed && system.emits != 0u || system.respawns != 0u;
    if (system.orderly != 0u) vacant = true, waiting = false, left = 0.0;
    p.owed = due || waiting;
    if (!vacant || !p.owed || slot >= system.count) return 0.0;
    float dueTime = system.firstTime + floor((float(turn) + 0.5) / system.burst) * system.spacing;
    float time = min(max(left / PACE.seconds, waiting ? 0.0 : dueTime), 1.0);
    // Lives shorter than what is left of the tick end within it. Where each follows the last, skip to the
    // final one.
    float span = max(life / PACE.seconds, 1e-6), latest = 0.999 - span;
    time += system.relays * span * max(ceil((latest - time) / span), 0.0);
    p = born(slot, time);
    if (time < latest - 1e-6) p.age = dead;
    p.owed = due && waiting;
    return time;
}

// What is left of a tick for a particle to fly.
struct Leg {
    float start, seconds;
    Field field;
};

// Loads a particle, and ages it by its leg.
Particle setOut(ivec2 texel, out Leg leg) {
    int slot = indexOf(texel);
    Particle p = loadParticle(texel);
    p.position -= PACE.shift;
    if (!(collides && response == sticks)) p = Particle(p.position, p.age, velocityOf(p), false, p.owed);

    leg.start = renew(p, slot);
    leg.seconds = p.age < 0.0 ? 0.0 : (1.0 - leg.start) * PACE.seconds;
    leg.field = fieldAround(p, slot, leg.seconds);
    p.age += leg.seconds;
    return p;
}

#endif
