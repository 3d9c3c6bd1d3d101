// One tick of a system, in place: deaths, births, then flight.
#include "particles/collide.glsl"
#include "particles/emitter.glsl"

layout(local_size_x = 128) in;

layout(rgba32f) writeonly uniform image2D trail; // where colliding particles began the tick

layout(constant_id = 3) const bool isBanded = false;

layout(push_constant) uniform Band {
    int first, rows; // the dispatch starts at one row, and wraps after so many
} band;

// Ends and begins lives, and returns the time from which the particle flies.
float renew(inout Particle p, int slot) {
    float life = system.life;
    if (hasLifeSpread) life *= 1.0 - system.lifeSpread * traitsOf(slot, system.seed).x;
    float left = p.age < 0.0 ? 0.0 : life - p.age;
    bool vacant = left <= 1.001 * system.seconds; // ages gather rounding
    if (vacant) p.age = dead;
    if (!hasBirths) return 0.0;

    // Slots take their turns in a ring. One that is taken at its turn gives birth as soon as it is free.
    int turn = slot - system.firstSlot + (slot < system.firstSlot ? system.count : 0);
    bool due = turn < system.births, waiting = p.owed && system.emits != 0u || system.respawns != 0u;
    if (system.orderly != 0u) vacant = true, waiting = false, left = 0.0;
    p.owed = due || waiting;
    if (!vacant || !p.owed || slot >= system.count) return 0.0;
    float dueTime = system.firstTime + floor((float(turn) + 0.5) / system.burst) * system.spacing;
    float time = min(max(left / system.seconds, waiting ? 0.0 : dueTime), 1.0);
    p = born(slot, time);
    p.owed = due && waiting;
    return time;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (isBanded) texel.y = (texel.y + band.first) - (texel.y + band.first < band.rows ? 0 : band.rows);
    int slot = indexOf(texel);
    Particle p = loadParticle(texel);
    p.position -= system.shift;
    if (!(collides && response == sticks)) p = Particle(p.position, p.age, velocityOf(p), false, p.owed);

    float time = renew(p, slot), seconds = p.age < 0.0 ? 0.0 : (1.0 - time) * system.seconds;
    Field field = fieldAround(p, slot, seconds);
    p.age += seconds;
    if (!collides) {
        p = flown(p, field, seconds);
    } else if (p.age >= 0.0) {
        imageStore(trail, texel, vec4(p.position, 0));
        p = collided(p, field, time, slot);
    }
    STORE_PARTICLE(texel, p);
}
