// Continuous collision of particles with triangles: bouncing, sliding and sticking, and the record of hits.
// Lengths are in metres, and times run from 0 to 1 through the tick unless they are named seconds.
#ifndef PARTICLES_COLLIDE_GLSL
#define PARTICLES_COLLIDE_GLSL

#include "geometry/sweep.glsl"
#include "particles/events.glsl"
#include "particles/flight.glsl"

const int maxBounces = 12;

buffer HitCount {
    uint hitCount[]; // the low and the high word of all hits
};

// A contact, in the frame of the surface.
struct Impact {
    vec3 surfaceVelocity;
    vec3 sliding;             // the particle's velocity along the surface
    float speed;              // into it
    float normalAcceleration; // into it
};

// The path is a chord of the true arc, so the speed comes from the energy at the height of the hit:
// v² = u² + 2 a s, along the normal.
Impact impactOf(Hit hit, Particle from, Particle to, Field field, float seconds) {
    vec3 surface = hit.drift / system.seconds;
    vec3 relative = mix(from.velocity, to.velocity, hit.share) - surface;
    float meanAcceleration = dot(from.velocity - to.velocity, hit.normal) / max(seconds, 1e-9);
    float fallen = dot(from.position + surface * hit.share * seconds - hit.point, hit.normal);
    float speed = -dot(relative, hit.normal);
    if (speed > 0.0)
        speed = sqrt(
            max(square(dot(from.velocity - surface, hit.normal)) + 2.0 * meanAcceleration * fallen, 0.0));
    float normalAcceleration = -dot(acceleration(field.start, from.velocity), hit.normal);
    return Impact(surface, along(relative, hit.normal), speed, max(normalAcceleration, 0.0));
}

// A bounce any slower than this would land again within a tick.
float restingSpeed(Impact impact) {
    return 0.5 * impact.normalAcceleration * system.seconds;
}

// Sets the velocity after a hit, with restitution and Coulomb friction, and the goal for the rest of the
// tick. Returns whether the particle rests on the surface, and so slides.
bool rebound(inout Particle p, out Particle goal, Hit hit, Impact impact, Field field, float seconds) {
    float away = impact.speed > 0.0 ? system.restitution * impact.speed : -impact.speed;
    bool rests = away < restingSpeed(impact);
    if (rests) away = 0.0;
    vec3 sliding = slowed(impact.sliding, system.friction * max(impact.speed + away, 0.0));
    p.velocity = impact.surfaceVelocity + sliding + away * hit.normal;
    goal = integrate(p, field, seconds);
    if (rests) {
        vec3 later = slowed(along(goal.velocity - impact.surfaceVelocity, hit.normal),
                            system.friction * impact.normalAcceleration * seconds);
        goal.velocity = impact.surfaceVelocity + later;
        goal.position = p.position + seconds * (impact.surfaceVelocity + 0.5 * (sliding + later));
    }
    return rests;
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
    if (dot(wall.xyz, other.xyz) > 0.99) return clearOf(move, other); // nearly parallel
    return move + across * max(lack, 0.0) / max(dot(across, across), 1e-3);
}

// Moves a particle from a time to the end of the tick. A stuck particle instead probes for its surface along
// the normal that it keeps in place of a velocity, and rides on it; it falls if the surface has gone.
Particle integrateWithCollisions(Particle p, Field field, float time, int slot) {
    const float probeLength = 0.01;
    const float slowestHit = 1e-4; // metres a second
    const float samePoint = 1e-3;  // metres
    Particle goal = integrate(p, field, (1.0 - time) * system.seconds);
    mat3x4 walls =
        mat3x4(0); // the last three that it has touched from where it is: a normal, and the lift along it
    uint hits = 0u;
    bool flying = true;
    bool rested = false; // after the last hit
    for (int bounce = 0; flying && bounce <= maxBounces; bounce++) {
        bool riding = response == stickResponse && p.stuck;
        Hit hit = sweep(Path(p.position, riding ? p.position - probeLength * p.velocity : goal.position,
                             vec2(time, riding ? time : 1.0)),
                        0.0);
        Impact impact = impactOf(hit, p, goal, field, (1.0 - time) * system.seconds);
        if (hit.found && !riding &&
            (response != bounceResponse || impact.speed > max(restingSpeed(impact), slowestHit))) {
            if (reportsHits)
                report(Event(hit.point, max(impact.speed, 0.0), hit.normal, slot, hits, hit.object));
            hits++;
        }
        float spent = riding ? 0.0 : (1.0 - time) * hit.share;
        time += spent;
        vec3 contactAtEnd = hit.point + (1.0 - time) * hit.drift;
        flying = hit.found && response == bounceResponse;

        if (!hit.found) {
            p = riding ? Particle(p.position, p.age, vec3(0), false, p.spawnPending) : goal;
        } else if (response == stickResponse) {
            p = Particle(contactAtEnd + hit.shortfall * hit.finalNormal, p.age, hit.finalNormal, true,
                         p.spawnPending);
        } else if (response == dieResponse) {
            p = Particle(hit.point, dead, vec3(0), false, p.spawnPending);
        } else {
            if (distance(hit.point, p.position + spent * hit.drift) > samePoint) walls = mat3x4(0);
            p.position = hit.point;
            bool rests = rebound(p, goal, hit, impact, field, (1.0 - time) * system.seconds);
            if (rests && rested &&
                dot(goal.velocity - impact.surfaceVelocity, walls[0].xyz) < 0.0) // in a crease
                goal.velocity =
                    impact.surfaceVelocity + clearOfBoth(goal.velocity - impact.surfaceVelocity,
                                                         vec4(hit.normal, 0), vec4(walls[0].xyz, 0));
            rested = rests;
            // Any lift out of the skin is part of the next sweep, so it cannot pass through another wall.
            walls = mat3x4(vec4(hit.finalNormal, hit.shortfall), walls[0], walls[1]);
            goal.position = contactAtEnd +
                            clearOfBoth(clearOf(goal.position - contactAtEnd, walls[2]), walls[0], walls[1]);
            if (bounce == maxBounces) p.position = contactAtEnd;
        }
    }

    // A 64-bit sum: carry if the low word overflows.
    if (hits > 0u && atomicAdd(hitCount[0], hits) > ~hits) atomicAdd(hitCount[1], 1u);
    return p;
}

#endif
