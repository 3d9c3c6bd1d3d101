// The record of a tick's hits, for the host.
#ifndef PARTICLES_EVENTS_GLSL
#define PARTICLES_EVENTS_GLSL

const uint waterObject = 0xffffffffu; // as an event's object

struct Event {
    vec3 position;
    float speed; // into the surface
    vec3 normal;
    uint slot;
    uint bounce; // orders the slot's hits within the tick
    uint object; // an index among the colliders, or waterObject
};

buffer Events {
    Event events[]; // the first is a header, whose slot counts those that were offered
};

void report(Event event) {
    uint index = 1u + atomicAdd(events[0].slot, 1u);
    if (index < events.length()) events[index] = event;
}

#endif
