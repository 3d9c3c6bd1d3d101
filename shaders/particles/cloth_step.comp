// One of a tick's steps of a cloth: springs and air, then tethers, then collisions. It is a mass-spring
// system with structural, shear and bending springs (Provot 1995), stepped by semi-implicit Euler. The
// tethers are long-range attachments (Kim, Chentanez and Müller 2012): no point may be further from a pin
// than it is at rest.
#include "geometry/sweep.glsl"
#include "particles/cloth.glsl"
#include "particles/cloth_settings.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(constant_id = 0) const uint pin = 0u;
layout(constant_id = 1) const bool collides = false;

const uint pinLeft = 0u, pinTop = 1u, pinCorners = 2u, pinAllCorners = 3u, pinNone = 4u, pinEnds = 5u;
const int tetherCount = pin == pinNone                        ? 0
                        : pin == pinAllCorners                ? 4
                        : pin == pinCorners || pin == pinEnds ? 2
                                                              : 1;

layout(rgba32f) readonly uniform image2D motions;
layout(rgba32f) writeonly uniform image2D nextPlaces;
layout(rgba32f) writeonly uniform image2D nextMotions;

layout(push_constant) uniform Substep {
    vec2 times; // its start and end, from 0 to 1 through the tick
} substep;

// Stiffness is the share of a spring's error that a step takes back, and damping that of its rate. Over
// the springs along one line, stiffness + 2 × damping must stay under 1 to be stable.
const float structural = 0.4, shear = 0.08, bending = 0.08, damping = 0.12;

// This invocation's point and its state, and the length of the step.
ivec2 point;
vec3 position, velocity;
float seconds;

// The change of velocity from the spring to another point.
vec3 spring(ivec2 offset, float stiffness) {
    vec3 span = positionOf(point + offset) - position;
    float stretch = length(span) - length(vec2(offset) * cloth.spacing);
    return isOnGrid(point + offset) ? unit(span) * (stiffness * stretch / seconds) : vec3(0);
}

// A little of the damping acts across the spring too, which calms ripples as fine as the grid.
vec3 dampedSpring(ivec2 offset) {
    const float transverseShare = 0.03;
    ivec2 other = clamp(point + offset, ivec2(0), imageSize(places) - 1);
    vec3 direction = unit(positionOf(other) - position);
    vec3 rate = imageLoad(motions, other).xyz - velocity;
    return spring(offset, structural) +
           damping * mix(direction * dot(rate, direction), rate, transverseShare);
}

// The change of velocity from all twelve springs, taken a quarter turn at a time.
vec3 springs() {
    vec3 sum = vec3(0);
    ivec2 side = ivec2(1, 0);
    for (int i = 0; i < 4; i++) {
        ivec2 next = ivec2(-side.y, side.x);
        sum += dampedSpring(side) + spring(side + next, shear) + spring(2 * side, bending * cloth.stiffness);
        side = next;
    }
    return sum;
}

// The wind at a point, given in metres across and down the cloth. Gusts are three plane waves that run over
// the cloth, one for each of its axes, and strongest along its normal. Their wave vectors, in radians a
// metre, are arbitrary.
vec3 windAt(vec2 onCloth) {
    vec3 gust = sin(cloth.gustPhases - vec3(dot(onCloth, vec2(1.1, 0.7)), dot(onCloth, vec2(2.3, -0.9)),
                                            dot(onCloth, vec2(3.7, 1.9))));
    return cloth.wind +
           cloth.turbulence * length(cloth.wind) * (gust * vec3(0.6, 0.4, 1.0)) * mat3(cloth.frameAfter);
}

// The change of velocity from the air: quadratic drag across the surface or the rope, and a little friction
// in every direction. It is implicit, so no gale can make it overshoot.
vec3 air(vec3 nextVelocity) {
    vec3 flow = windAt(vec2(point) * cloth.spacing) - nextVelocity;
    vec3 across = positionOf(point + ivec2(1, 0)) - positionOf(point - ivec2(1, 0));
    vec3 down = positionOf(point + ivec2(0, 1)) - positionOf(point - ivec2(0, 1));
    bool isRope = any(equal(imageSize(places), ivec2(1)));
    vec3 normalFlow =
        isRope ? along(flow, unit(across + down)) : flow - along(flow, unit(cross(across, down)));
    float pressure = cloth.pressureDrag * length(flow) * seconds;
    const float skinFriction = 0.02; // as a share of the pressure drag
    float friction = cloth.drag * seconds + skinFriction * pressure;
    return flow - normalFlow / (1.0 + pressure + friction) - (flow - normalFlow) / (1.0 + friction);
}

// The pinned point that one of this point's tethers leads to.
ivec2 pinOf(int tether) {
    if (pin == pinLeft) return ivec2(0, point.y);
    if (pin == pinTop) return ivec2(point.x, 0);
    if (pin == pinEnds) return tether * (imageSize(places) - 1);
    return ivec2(tether & 1, tether >> 1) * (imageSize(places) - 1);
}

// Where a pinned point is held at the end of this step.
vec3 anchorOf(ivec2 pinned) {
    bool isEnd = pin == pinEnds && pinned != ivec2(0);
    return isEnd ? mix(cloth.endBefore, cloth.endAfter, substep.times.y)
                 : restPosition(pinned, substep.times.y);
}

// Sweeps a point along its step, and slides it along what it hits, with friction and no bounce. After the
// third hit it only moves with the surface.
void collide(vec3 from, inout vec3 to, inout vec3 nextVelocity) {
    vec2 times = substep.times;
    bool flying = true;
    for (int tries = 3; flying && tries > 0; tries--) {
        Hit hit = sweep(Path(from, to, times), cloth.thickness);
        flying = hit.found;
        if (hit.found) {
            times.x = mix(times.x, times.y, hit.share);
            vec3 surfaceVelocity = hit.drift / cloth.seconds;
            vec3 contactAtEnd = hit.point + (times.y - times.x) * hit.drift;
            float approach = max(dot(surfaceVelocity - nextVelocity, hit.normal), 0.0);
            vec3 sliding =
                slowed(along(nextVelocity - surfaceVelocity, hit.normal), cloth.friction * approach);
            nextVelocity = surfaceVelocity + sliding;
            from = hit.point;
            to = contactAtEnd +
                 (tries > 1 ? (times.y - times.x) * cloth.seconds * sliding + hit.shortfall * hit.normal
                            : vec3(0));
        }
    }
}

void main() {
    point = ivec2(gl_GlobalInvocationID.xy);
    if (!isOnGrid(point)) return;
    position = positionOf(point);
    velocity = imageLoad(motions, point).xyz;
    seconds = (substep.times.y - substep.times.x) * cloth.seconds;

    vec3 nextVelocity = velocity + seconds * cloth.gravity + springs();
    nextVelocity += air(nextVelocity);
    vec3 from = position - (substep.times.x == 0.0 ? cloth.originShift : vec3(0)); // once in a tick
    vec3 to = from + seconds * nextVelocity;
    bool pinned = false;
    for (int i = 0; i < tetherCount; i++) {
        vec3 anchor = anchorOf(pinOf(i));
        vec3 outward = unit(to - anchor);
        float excess =
            distance(to, anchor) - cloth.tetherScale * length(vec2(point - pinOf(i)) * cloth.spacing);
        if (excess > 0.0) {
            to -= excess * outward;
            nextVelocity -= excess / seconds * outward;
        }
        pinned = pinned || point == pinOf(i);
    }
    if (collides && !pinned) collide(from, to, nextVelocity);
    imageStore(nextPlaces, point, vec4(pinned ? anchorOf(point) : to, 0));
    imageStore(nextMotions, point, vec4(nextVelocity, 0));
}
