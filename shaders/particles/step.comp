// One tick of a system, in place.
#include "particles/collide.glsl"
#include "particles/step.glsl"

layout(local_size_x = 128) in;

layout(rgba32f) writeonly uniform image2D startPlaces; // where colliding particles began the tick

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Flight flight;
    Particle p = beginTick(texel, flight);
    if (!collides) {
        p = integrate(p, flight.field, flight.seconds);
    } else if (p.age >= 0.0) {
        imageStore(startPlaces, texel, vec4(p.position, 0));
        p = integrateWithCollisions(p, flight.field, flight.start, indexOf(texel));
    }
    STORE_PARTICLE(texel, p);
}
