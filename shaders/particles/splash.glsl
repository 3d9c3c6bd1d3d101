// Ends the particles that have just fallen into the water, and dents it. Include water/splash.glsl or
// ocean/splash.glsl first.
#include "common/math.glsl"
#include "particles/events.glsl"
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

// Reports where the path of a particle, now some metres deep, crossed the surface.
void reportEntry(Particle p, int slot, float depth) {
    const float offset = 0.05; // metres, for the surface's slope by forward differences
    const uint afterAllBounces = 0xffffu;
    float height = p.position.y + depth;
    vec2 beside =
        vec2(waterHeight(p.position + vec3(offset, 0, 0)), waterHeight(p.position + vec3(0, 0, offset)));
    vec3 normal = unit(vec3(height - beside.x, offset, height - beside.y));
    float speed = max(-dot(velocityOf(p), normal), 0.0);
    // A wave may have risen over it, so go back no further than the tick's path, and then straight up.
    float secondsAgo = min(depth * normal.y / max(speed, 1e-9), system.seconds);
    vec3 entry = p.position - secondsAgo * velocityOf(p);
    entry.y = height - dot(entry.xz - p.position.xz, normal.xz) / normal.y;
    report(Event(entry, speed, normal, slot, afterAllBounces, waterObject));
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
    if (reportsHits) reportEntry(p, indexOf(texel), depth);
    splash(p.position, system.splash);
    imageStore(places, texel, vec4(p.position, dead));
}
