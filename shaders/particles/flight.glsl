// Free flight: the forces, and the integrators.
#ifndef PARTICLES_FLIGHT_GLSL
#define PARTICLES_FLIGHT_GLSL

#include "particles/state.glsl"
#include "particles/system.glsl"

readonly buffer Bodies {
    mat2x4 bodies[]; // position and mass, then the position halfway; a multiple of four of them
};

// The accelerations that depend on place, at the start of the flight and halfway through it.
struct Field {
    vec3 start, halfway;
};

void addBody(inout Field field, int body, int self, vec3 position, vec3 halfway) {
    float mass = body == self ? 0.0 : bodies[body][0].w;
    field.start += mass * pullAlong(bodies[body][0].xyz - position, system.softening2);
    if (!isEuler) field.halfway += mass * pullAlong(bodies[body][1].xyz - halfway, system.softening2);
}

Field fieldAround(Particle p, int slot, float seconds) {
    vec3 halfway = p.position + 0.5 * seconds * p.velocity;
    Field field = Field(vec3(0), vec3(0));
    if (hasAttraction) {
        // Four at a time, as some drivers allow a shader only 65,535 turns of all its loops.
        for (int i = 0; i < system.count; i += 4) {
            addBody(field, i, slot, p.position, halfway);
            addBody(field, i + 1, slot, p.position, halfway);
            addBody(field, i + 2, slot, p.position, halfway);
            addBody(field, i + 3, slot, p.position, halfway);
        }
        field = Field(system.attraction * field.start, system.attraction * field.halfway);
    }
    return Field(PACE.push + field.start + attractorsPull(p.position, false),
                 PACE.push + field.halfway + attractorsPull(halfway, true));
}

vec3 acceleration(vec3 field, vec3 velocity) {
    return field - PACE.drag * velocity;
}

Particle flown(Particle p, Field field, float seconds) {
    vec3 mean = p.velocity + (isEuler ? 1.0 : 0.5) * seconds * acceleration(field.start, p.velocity);
    p.position += seconds * mean;
    p.velocity = isEuler ? mean : p.velocity + seconds * acceleration(field.halfway, mean);
    return p;
}

#endif
