// Ends the particles that have just fallen into the water, and dents it. Include water/splash.glsl or
// ocean/splash.glsl first.
#include "particles/state.glsl"
#include "particles/system.glsl"
#include "water/hull.glsl"

layout(local_size_x = 128) in;

uniform Boats {
    Hull hulls[maxHulls];
    uint mask; // a bit for each
} waterBoats;

bool isAboard(uint hulls, vec3 position, float surfaceY) {
    bool inside = false;
    for (; hulls != 0u; hulls &= hulls - 1u) { // which clears the lowest bit
        inside = isWithin(waterBoats.hulls[findLSB(hulls)], position, surfaceY) || inside;
    }
    return inside;
}

void main() {
    const float tolerance = 0.1; // metres that a wave may have risen over it; anything deeper spawned there
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Particle p = loadParticle(texel);
    float surfaceY = waterHeight(p.position);
    float depth = surfaceY - p.position.y;
    float descent = -velocityOf(p).y * system.seconds; // metres, in this tick
    bool hasEntered = p.age >= 0.0 && depth >= 0.0 && descent >= 0.0 && depth <= descent + tolerance;
    if (isAboard(hasEntered ? waterBoats.mask : 0u, p.position, surfaceY) || !hasEntered) return;
    splash(p.position, system.splash);
    imageStore(places, texel, vec4(p.position, dead));
}
