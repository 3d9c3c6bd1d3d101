// Flight among triangles: bouncing, sliding, sticking, and the record of it.
#ifndef PARTICLES_COLLIDE_GLSL
#define PARTICLES_COLLIDE_GLSL

#include "geometry/sweep.glsl"
#include "particles/flight.glsl"

const int maxBounces = 12;

struct Event {
    vec3 position;
    float speed;
    vec3 normal;
    uint slot;
    uint bounce, object;
};

buffer Tally {
    uint tally[]; // the low and the high word of all hits
};
buffer Events {
    Event events[]; // the first is a header, whose slot counts those that were offered
};

void report(Event event) {
    uint place = 1u + atomicAdd(events[0].slot, 1u);
    if (place < events.length()) events[place] = event;
}

// A contact, as the surface sees it.
struct Impact {
    vec3 surface;   // its velocity
    vec3 sliding;   // the particle's, along it
    float speed;    // into it
    float pressing; // the acceleration into it
};

// The path is a chord of the true arc, so the speed comes from the energy at the height of the hit.
Impact impactOf(Hit hit, Particle from, Particle to, Field field, float seconds) {
    vec3 surface = hit.drift / system.seconds,
         relative = mix(from.velocity, to.velocity, hit.share) - surface;
    float gain = dot(from.velocity - to.velocity, hit.normal) / max(seconds, 1e-9);
    float fallen = dot(from.position + surface * hit.share * seconds - hit.point, hit.normal);
    float speed = -dot(relative, hit.normal);
    if (speed > 0.0)
        speed = sqrt(max(square(dot(from.velocity - surface, hit.normal)) + 2.0 * gain * fallen, 0.0));
    float pressing = -dot(acceleration(field.start, from.velocity), hit.normal);
    return Impact(surface, along(relative, hit.normal), speed, max(pressing, 0.0));
}

// A bounce any slower than this would land again within a tick.
float leastBounce(Impact impact) {
    return 0.5 * impact.pressing * system.seconds;
}

// Sets the velocity after a hit, and aims the rest of the tick. Returns whether the particle lies on the
// surface.
bool rebound(inout Particle p, out Particle goal, Hit hit, Impact impact, Field field, float seconds) {
    float away = impact.speed > 0.0 ? system.restitution * impact.speed : -impact.speed;
    bool lies = away < leastBounce(impact);
    if (lies) away = 0.0;
    vec3 sliding = slowed(impact.sliding, system.friction * max(impact.speed + away, 0.0));
    p.velocity = impact.surface + sliding + away * hit.normal;
    goal = flown(p, field, seconds);
    if (lies) {
        vec3 later = slowed(along(goal.velocity - impact.surface, hit.normal),
                            system.friction * impact.pressing * seconds);
        goal.velocity = impact.surface + later;
        goal.position = p.position + seconds * (impact.surface + 0.5 * (sliding + later));
    }
    return lies;
}

// The least change to a move that takes it at least wall.w along a wall's normal.
vec3 clearOf(vec3 move, vec4 wall) {
    return move + wall.xyz * max(wall.w - dot(move, wall.xyz), 0.0);
}

// Clears one wall, then runs along it until clear of the other.
vec3 clearOfBoth(vec3 move, vec4 wall, vec4 other) {
    move = clearOf(move, wall);
    vec3 across = along(other.xyz, wall.xyz);
    float lack = other.w - dot(move, other.xyz);
    if (dot(wall.xyz, other.xyz) > 0.99) return clearOf(move, other);
    return move + across * max(lack, 0.0) / max(dot(across, across), 1e-3);
}

// Flies from a time to the end of the tick. A stuck particle instead feels for its surface, and rides on it.
Particle collided(Particle p, Field field, float time, int slot) {
    const float feeler = 0.01;
    Particle goal = flown(p, field, (1.0 - time) * system.seconds);
    mat3x4 walls = mat3x4(0); // the last three that it has touched from where it is
    uint hits = 0u;
    bool flying = true, lay = false;
    for (int bounce = 0; flying && bounce <= maxBounces; bounce++) {
        bool riding = response == sticks && p.stuck;
        Hit hit = sweep(Path(p.position, riding ? p.position - feeler * p.velocity : goal.position,
                             vec2(time, riding ? time : 1.0)),
                        0.0);
        Impact impact = impactOf(hit, p, goal, field, (1.0 - time) * system.seconds);
        if (hit.found && !riding && (response != bounces || impact.speed > max(leastBounce(impact), 1e-4))) {
            if (reportsHits)
                report(Event(hit.point, max(impact.speed, 0.0), hit.normal, slot, hits, hit.object));
            hits++;
        }
        float spent = riding ? 0.0 : (1.0 - time) * hit.share;
        time += spent;
        vec3 carried = hit.point + (1.0 - time) * hit.drift;
        flying = hit.found && response == bounces;

        if (!hit.found) {
            p = riding ? Particle(p.position, p.age, vec3(0), false, p.owed) : goal;
        } else if (response == sticks) {
            p = Particle(carried + hit.shortfall * hit.finalNormal, p.age, hit.finalNormal, true, p.owed);
        } else if (response == dies) {
            p = Particle(hit.point, dead, vec3(0), false, p.owed);
        } else {
            if (distance(hit.point, p.position + spent * hit.drift) > 1e-3) walls = mat3x4(0);
            p.position = hit.point;
            bool lies = rebound(p, goal, hit, impact, field, (1.0 - time) * system.seconds);
            if (lies && lay && dot(goal.velocity - impact.surface, walls[0].xyz) < 0.0) // in a crease
                goal.velocity = impact.surface + clearOfBoth(goal.velocity - impact.surface,
                                                             vec4(hit.normal, 0), vec4(walls[0].xyz, 0));
            lay = lies;
            // Any lift out of the skin is part of the next sweep, so it cannot pass through another wall.
            walls = mat3x4(vec4(hit.finalNormal, hit.shortfall), walls[0], walls[1]);
            goal.position =
                carried + clearOfBoth(clearOf(goal.position - carried, walls[2]), walls[0], walls[1]);
            if (bounce == maxBounces) p.position = carried;
        }
    }

    if (hits > 0u && atomicAdd(tally[0], hits) > ~hits) atomicAdd(tally[1], 1u);
    return p;
}

#endif
