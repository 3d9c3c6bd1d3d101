// Turns each particle towards the eye: one triangle for a point, two for a sprite or a streak.
#define ACCESS readonly
#include "common/math.glsl"
#include "draw/view.glsl"
#include "particles/look.glsl"
#include "particles/state.glsl"

layout(rgba32f) readonly uniform image2D trail;
layout(rgba16f) readonly uniform image2D light;
layout(rg32ui) readonly uniform uimage2D order;

layout(location = 0) out vec4 tint;
layout(location = 1) out vec4 ball;  // the position and the radius
layout(location = 2) out vec3 place; // in radii from the middle, then half the length of a streak

// Anything smaller would slip between the pixels' centres, and flicker. It is dimmed instead, up to a point.
const float leastPixels = 1.5, leastCover = 0.15;

#define RAMP(values, last, share)                                                                            \
    mix(values[int(last * share)], values[min(int(last * share) + 1, 7)], fract(last *share))

vec2 cornerOf(int vertex) {
    if (!isSprite && !isStreak)
        return vertex == 0 ? vec2(0, 2) : vec2(vertex == 1 ? -sqrt(3.0) : sqrt(3.0), -1);
    return 2.0 * vec2(0x32 >> vertex & 1, 0x2c >> vertex & 1) - 1.0;
}

void main() {
    int corners = isSprite || isStreak ? 6 : 3, slot = gl_VertexIndex / corners;
    vec2 corner = cornerOf(gl_VertexIndex - slot * corners);
    if (isSorted) slot = int(imageLoad(order, texelOf(slot)).y);
    Particle p = loadParticle(texelOf(slot));
    vec3 velocity = velocityOf(p), travel = velocity;
    // No branch depends on uniforms alone: lavapipe 22.3 would compile this anew, and leak, at each draw.
    if (hasTrail && min(look.lag, p.age - dead) > 0.0)
        travel = (p.position - imageLoad(trail, texelOf(slot)).xyz) / clamp(p.age, 1e-9, look.seconds);
    vec3 center = look.origin + p.position - look.lag * travel;

    vec2 traits = traitsOf(slot, look.seed);
    float age = p.age - look.lag;
    float share =
        mix(traits.x, saturate(age / (look.life * (1.0 - look.lifeSpread * traits.x))), look.life > 0.0);
    float radius = 0.5 * RAMP(look.scalars, look.stops.y, share).x * (1.0 - look.sizeSpread * traits.y);
    float depth = dot(view.eye - center, view.back),
          pixel = mix(depth, 1.0, view.orthographic) / view.pixelsPerMetre;
    float drawn = max(radius, leastPixels * pixel);
    tint = vec4(RAMP(look.colors, look.stops.x, share).rgb, RAMP(look.scalars, look.stops.z, share).y);
    tint.a *= max(square(radius / drawn), leastCover);
    if (isLit) tint.rgb *= imageLoad(light, texelOf(slot)).rgb;

    vec3 toEye = towardsEye(center), right = view.right, up = view.up;
    float stretch = 0.0;
    if (isStreak) {
        vec3 tail = 0.5 * min(look.streak, age) * velocity, across = tail - toEye * dot(tail, toEye);
        center -= tail;
        stretch = length(across) / drawn;
        if (stretch > 1e-3) up = normalize(across), right = cross(up, toEye);
    }
    place = vec3(corner.x, corner.y * (1.0 + stretch), stretch);
    ball = vec4(center + drawn * (place.x * right + place.y * up), drawn);

    // It has the depth of its near side, so that one that lies on the ground is not half buried.
    gl_Position = view.clipFromWorld * vec4(ball.xyz, 1.0);
    vec4 near = view.clipFromWorld * vec4(ball.xyz + min(drawn, 0.5 * depth) * view.back, 1.0);
    gl_Position.z = near.z / near.w * gl_Position.w;
    if (age < -1e-6 || radius <= 0.0 || depth <= 0.0) gl_Position = vec4(2, 2, 2, 1);
}
