// Makes a billboard for each particle, with no vertex buffer: one triangle around a disc, or two for a sprite
// or a streak.
#define ACCESS readonly
#include "common/math.glsl"
#include "common/quad.glsl"
#include "draw/view.glsl"
#include "particles/appearance.glsl"
#include "particles/state.glsl"

layout(rgba32f) readonly uniform image2D startPlaces; // where colliding particles began the tick
layout(rgba16f) readonly uniform image2D light;       // from particles/light.frag
layout(rg32ui) readonly uniform uimage2D order;       // y lists the slots from far to near

layout(location = 0) out vec4 tint;   // colour and opacity
layout(location = 1) out vec4 sphere; // this corner's position, then the particle's radius
layout(location = 2) out vec3 local;  // xy from the middle, and z half the length of a streak, all in radii
#ifdef WITH_VELOCITY
layout(location = 3) flat out vec3 worldVelocity;
#endif

// A radius under this many pixels would slip between their centres, and flicker. The particle is drawn at
// that size and dimmed by its true coverage, but to no less than this share.
const float leastPixels = 1.5, leastCoverage = 0.15;

// Interpolates an array of eight stops, of which `last` is the last in use, at a share from 0 to 1.
#define RAMP(values, last, share)                                                                            \
    mix(values[int(last * share)], values[min(int(last * share) + 1, 7)], fract(last *share))

// A corner, in radii, of the equilateral triangle around the unit disc, or of the square around it.
vec2 cornerOf(int vertex) {
    if (!isSprite && !isStreak)
        return vertex == 0 ? vec2(0, 2) : vec2(vertex == 1 ? -sqrt(3.0) : sqrt(3.0), -1);
    return 2.0 * vec2(quadCorner(vertex)) - 1.0;
}

void main() {
    int corners = isSprite || isStreak ? 6 : 3;
    int slot = gl_VertexIndex / corners;
    vec2 corner = cornerOf(gl_VertexIndex - slot * corners);
    if (isSorted) slot = int(imageLoad(order, texelOf(slot)).y);
    Particle p = loadParticle(texelOf(slot));

    // Go back from the last tick to the frame's time. One that may have bounced goes back along its whole
    // move, as its last velocity could lead through the surface.
    vec3 velocity = velocityOf(p);
    vec3 meanVelocity = velocity;
    // No branch depends on uniforms alone: lavapipe 22.3 would compile this anew, and leak, at each draw.
    if (hasStartPlaces && min(appearance.lag, p.age - dead) > 0.0)
        meanVelocity =
            (p.position - imageLoad(startPlaces, texelOf(slot)).xyz) / clamp(p.age, 1e-9, appearance.seconds);
    vec3 center = appearance.origin + p.position - appearance.lag * meanVelocity;
#ifdef WITH_VELOCITY
    worldVelocity = meanVelocity;
#endif

    // Particles that live for ever each keep a random point of the ramps.
    vec2 randoms = slotRandoms(slot, appearance.seed);
    float age = p.age - appearance.lag;
    float life = appearance.life * (1.0 - appearance.lifeSpread * randoms.x);
    float lifeShare = mix(randoms.x, saturate(age / life), appearance.life > 0.0);
    float radius = 0.5 * RAMP(appearance.scalars, appearance.lastStops.y, lifeShare).x *
                   (1.0 - appearance.sizeSpread * randoms.y);
    float depth = dot(view.eye - center, view.back);
    float metresPerPixel = mix(depth, 1.0, view.orthographic) / view.pixelsPerMetre;
    float drawnRadius = max(radius, leastPixels * metresPerPixel);
    tint = vec4(RAMP(appearance.colors, appearance.lastStops.x, lifeShare).rgb,
                RAMP(appearance.scalars, appearance.lastStops.z, lifeShare).y);
    tint.a *= max(square(radius / drawnRadius), leastCoverage);
    if (isLit) tint.rgb *= imageLoad(light, texelOf(slot)).rgb;

    vec3 toEye = towardsEye(center);
    vec3 right = view.right, up = view.up;
    float stretch = 0.0;
    if (isStreak) {
        vec3 halfStreak = 0.5 * min(appearance.streak, age) * velocity;
        vec3 across = halfStreak - toEye * dot(halfStreak, toEye); // as the eye sees it
        center -= halfStreak;
        stretch = length(across) / drawnRadius;
        if (stretch > 1e-3) {
            up = normalize(across);
            right = cross(up, toEye);
        }
    }
    local = vec3(corner.x, corner.y * (1.0 + stretch), stretch);
    sphere = vec4(center + drawnRadius * (local.x * right + local.y * up), drawnRadius);

    // It has the depth of its near side, so that one that lies on the ground is not half buried.
    gl_Position = view.clipFromWorld * vec4(sphere.xyz, 1.0);
    vec4 near = view.clipFromWorld * vec4(sphere.xyz + min(drawnRadius, 0.5 * depth) * view.back, 1.0);
    gl_Position.z = near.z / near.w * gl_Position.w;
    // One that is dead, not yet spawned, of no size or behind the eye goes outside the view.
    if (age < -1e-6 || radius <= 0.0 || depth <= 0.0) gl_Position = vec4(2, 2, 2, 1);
}
