// Free flight: the forces, and the integrators. Attraction between particles is a direct sum over all pairs,
// unless a tree has found it.
#ifndef PARTICLES_FLIGHT_GLSL
#define PARTICLES_FLIGHT_GLSL

#include "particles/state.glsl"
#include "particles/system.glsl"

// Each is a position and a mass, and then the position halfway; there are a multiple of four. With a tree,
// each is the pull on the slot at those two times, with the x of the position that it is for.
readonly buffer Bodies {
    mat2x4 bodies[];
};

// The accelerations that depend on position, at the start of the flight and halfway through it.
struct Field {
    vec3 start, halfway;
};

void addBody(inout Field field, int body, int self, vec3 position, vec3 halfway) {
    float mass = body == self ? 0.0 : bodies[body][0].w;
    field.start += mass * gravityAlong(bodies[body][0].xyz - position, system.softening2);
    if (!isEuler) field.halfway += mass * gravityAlong(bodies[body][1].xyz - halfway, system.softening2);
}

// The field for a flight of some seconds, with the halfway point estimated from the present velocity.
Field fieldAround(Particle p, int slot, float seconds) {
    vec3 halfway = p.position + 0.5 * seconds * p.velocity;
    Field field = Field(vec3(0), vec3(0));
    if (hasTree) {
        mat2x4 pulls = bodies[min(slot, system.count - 1)];
        bool isNewborn = pulls[0].w != p.position.x;
        if (!isNewborn) field = Field(system.attraction * pulls[0].xyz, system.attraction * pulls[1].xyz);
    } else if (hasAttraction) {
        // Four at a time, as some drivers allow a shader only 65,535 iterations of all its loops.
        for (int i = 0; i < system.count; i += 4) {
            addBody(field, i, slot, p.position, halfway);
            addBody(field, i + 1, slot, p.position, halfway);
            addBody(field, i + 2, slot, p.position, halfway);
            addBody(field, i + 3, slot, p.position, halfway);
        }
        field = Field(system.attraction * field.start, system.attraction * field.halfway);
    }
    return Field(SETTINGS.acceleration + field.start + attractorGravity(p.position, false),
                 SETTINGS.acceleration + field.halfway + attractorGravity(halfway, true));
}

vec3 acceleration(vec3 field, vec3 velocity) {
    return field - SETTINGS.drag * velocity;
}

// Advances a particle by the midpoint method, or by semi-implicit Euler.
Particle integrate(Particle p, Field field, float seconds) {
    vec3 meanVelocity = p.velocity + (isEuler ? 1.0 : 0.5) * seconds * acceleration(field.start, p.velocity);
    p.position += seconds * meanVelocity;
    p.velocity = isEuler ? meanVelocity : p.velocity + seconds * acceleration(field.halfway, meanVelocity);
    return p;
}

#endif
