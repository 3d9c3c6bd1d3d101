// The start of a particle's tick: its death, its spawning, and the forces on it.
#ifndef PARTICLES_STEP_GLSL
#define PARTICLES_STEP_GLSL

#include "particles/emitter.glsl"
#include "particles/flight.glsl"

// Ends the slot's life if it runs out in this tick, and spawns if that is due. Returns the time, from 0 to 1
// through the tick, from which the particle flies.
float recycle(inout Particle p, int slot) {
    float life = SETTINGS.life;
    if (hasLifeSpread) life *= 1.0 - system.lifeSpread * slotRandoms(slot, system.seed).x;
    float secondsLeft = p.age < 0.0 ? 0.0 : life - p.age;
    bool vacant = secondsLeft <= 1.001 * SETTINGS.seconds; // with a margin, as ages gather rounding
    if (vacant) p.age = dead;
    if (!spawns) return 0.0;

    // The slots are a ring buffer. One that is still taken at its turn spawns as soon as it is free.
    int turn = slot - system.firstSlot + (slot < system.firstSlot ? system.count : 0);
    bool due = turn < system.spawnCount;
    bool waiting = p.spawnPending && system.emits != 0u || system.respawns != 0u;
    if (system.neverFull != 0u) { // only rounding could make it seem taken
        vacant = true;
        waiting = false;
        secondsLeft = 0.0;
    }
    p.spawnPending = due || waiting;
    if (!vacant || !p.spawnPending || slot >= system.count) return 0.0;
    float dueTime = system.firstBurstTime + floor((float(turn) + 0.5) / system.burst) * system.burstInterval;
    float time = min(max(secondsLeft / SETTINGS.seconds, waiting ? 0.0 : dueTime), 1.0);
    // A life shorter than what is left of the tick ends within it. Where each follows the last, skip to the
    // final one.
    float lifeInTicks = max(life / SETTINGS.seconds, 1e-6);
    float earliestSurvivor = 0.999 - lifeInTicks;
    time += system.alwaysFull * lifeInTicks * max(ceil((earliestSurvivor - time) / lifeInTicks), 0.0);
    p = spawn(slot, time);
    if (time < earliestSurvivor - 1e-6) p.age = dead;
    p.spawnPending = due && waiting;
    return time;
}

// What is left of a tick for a particle to fly.
struct Flight {
    float start; // from 0 to 1 through the tick
    float seconds;
    Field field;
};

// Loads a particle, recycles its slot, and ages it by the flight that it has yet to make.
Particle beginTick(ivec2 texel, out Flight flight) {
    int slot = indexOf(texel);
    Particle p = loadParticle(texel);
    p.position -= SETTINGS.originShift;
    if (!(collides && response == stickResponse))
        p = Particle(p.position, p.age, velocityOf(p), false, p.spawnPending);

    flight.start = recycle(p, slot);
    flight.seconds = p.age < 0.0 ? 0.0 : (1.0 - flight.start) * SETTINGS.seconds;
    flight.field = fieldAround(p, slot, flight.seconds);
    p.age += flight.seconds;
    return p;
}

#endif
