// One tick of a system, in place.
#include "particles/collide.glsl"
#include "particles/step.glsl"

layout(local_size_x = 128) in;

layout(rgba32f) writeonly uniform image2D trail; // where colliding particles began the tick

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Leg leg;
    Particle p = setOut(texel, leg);
    if (!collides) {
        p = flown(p, leg.field, leg.seconds);
    } else if (p.age >= 0.0) {
        imageStore(trail, texel, vec4(p.position, 0));
        p = collided(p, leg.field, leg.start, indexOf(texel));
    }
    STORE_PARTICLE(texel, p);
}
