// Ends the particles that have just fallen into the water, and dents it.
#include "particles/state.glsl"
#include "particles/system.glsl"
#include "water/splash.glsl"

layout(local_size_x = 128) in;

void main() {
    const float tolerance = 0.1; // metres that a wave may have risen over it; anything deeper spawned there
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Particle p = loadParticle(texel);
    float depth = waterHeight(p.position) - p.position.y;
    float descent = -velocityOf(p).y * system.seconds; // metres, in this tick
    if (p.age < 0.0 || depth < 0.0 || descent < 0.0 || depth > descent + tolerance) return;
    splash(p.position, system.splash);
    imageStore(places, texel, vec4(p.position, dead));
}
