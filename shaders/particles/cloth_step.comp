// One of a tick's steps of a cloth: springs and air, then tethers, then collisions.
#include "geometry/sweep.glsl"
#include "particles/cloth.glsl"
#include "particles/weave.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(constant_id = 0) const uint pin = 0u;
layout(constant_id = 1) const bool collides = false;

const uint pinLeft = 0u, pinTop = 1u, pinCorners = 2u, pinAllCorners = 3u, pinNone = 4u;
const int tetherCount = pin == pinNone ? 0 : pin == pinAllCorners ? 4 : pin == pinCorners ? 2 : 1;

layout(rgba32f) readonly uniform image2D motions;
layout(rgba32f) writeonly uniform image2D nextPlaces;
layout(rgba32f) writeonly uniform image2D nextMotions;

layout(push_constant) uniform Part {
    vec2 times; // from 0 to 1 through the tick
} part;

// Stiffness is the share of a spring's error that a step takes back, and damping that of its rate. Over
// the springs along one line, stiffness + 2 × damping must stay under 1 to be stable.
const float structural = 0.4, shear = 0.08, bending = 0.08, damping = 0.12;

ivec2 point;
vec3 place, velocity;
float seconds;

// The change of velocity from the spring to another point.
vec3 spring(ivec2 offset, float stiffness) {
    vec3 span = placeOf(point + offset) - place;
    float stretch = length(span) - length(vec2(offset) * weave.spacing);
    return isOnGrid(point + offset) ? unit(span) * (stiffness * stretch / seconds) : vec3(0);
}

// A little of the damping acts across the spring too, which calms ripples as fine as the grid.
vec3 dampedSpring(ivec2 offset) {
    ivec2 other = clamp(point + offset, ivec2(0), imageSize(places) - 1);
    vec3 direction = unit(placeOf(other) - place), rate = imageLoad(motions, other).xyz - velocity;
    return spring(offset, structural) + damping * mix(direction * dot(rate, direction), rate, 0.03);
}

vec3 springs() {
    vec3 sum = vec3(0);
    ivec2 side = ivec2(1, 0);
    for (int i = 0; i < 4; i++) {
        ivec2 next = ivec2(-side.y, side.x);
        sum += dampedSpring(side) + spring(side + next, shear) + spring(2 * side, bending * weave.stiffness);
        side = next;
    }
    return sum;
}

// Gusts are waves that run down the cloth, each of which blows across its own direction.
vec3 windAt(vec2 onCloth) {
    vec3 gust = sin(weave.phases - vec3(dot(onCloth, vec2(1.1, 0.7)), dot(onCloth, vec2(2.3, -0.9)),
                                        dot(onCloth, vec2(3.7, 1.9))));
    return weave.wind +
           weave.turbulence * length(weave.wind) * (gust * vec3(0.6, 0.4, 1.0)) * mat3(weave.frameAfter);
}

// The change of velocity from the air. It is implicit, so no gale can make it overshoot.
vec3 air(vec3 moving) {
    vec3 flow = windAt(vec2(point) * weave.spacing) - moving;
    vec3 across = placeOf(point + ivec2(1, 0)) - placeOf(point - ivec2(1, 0));
    vec3 down = placeOf(point + ivec2(0, 1)) - placeOf(point - ivec2(0, 1));
    bool isRope = any(equal(imageSize(places), ivec2(1)));
    vec3 faceOn = isRope ? along(flow, unit(across + down)) : flow - along(flow, unit(cross(across, down)));
    float pressure = weave.sail * length(flow) * seconds, rubbing = weave.drag * seconds + 0.02 * pressure;
    return flow - faceOn / (1.0 + pressure + rubbing) - (flow - faceOn) / (1.0 + rubbing);
}

ivec2 pinOf(int tether) {
    if (pin == pinLeft) return ivec2(0, point.y);
    if (pin == pinTop) return ivec2(point.x, 0);
    return ivec2(tether & 1, tether >> 1) * (imageSize(places) - 1);
}

void collide(vec3 from, inout vec3 to, inout vec3 moving) {
    vec2 times = part.times;
    bool flying = true;
    for (int tries = 3; flying && tries > 0; tries--) {
        Hit hit = sweep(Path(from, to, times), weave.thickness);
        if (flying = hit.found) {
            times.x = mix(times.x, times.y, hit.share);
            vec3 surface = hit.drift / weave.seconds, carried = hit.point + (times.y - times.x) * hit.drift;
            float into = max(dot(surface - moving, hit.normal), 0.0);
            vec3 sliding = slowed(along(moving - surface, hit.normal), weave.friction * into);
            moving = surface + sliding;
            from = hit.point;
            to = carried + (tries > 1
                                ? (times.y - times.x) * weave.seconds * sliding + hit.shortfall * hit.normal
                                : vec3(0));
        }
    }
}

void main() {
    point = ivec2(gl_GlobalInvocationID.xy);
    if (!isOnGrid(point)) return;
    place = placeOf(point), velocity = imageLoad(motions, point).xyz;
    seconds = (part.times.y - part.times.x) * weave.seconds;

    vec3 moving = velocity + seconds * weave.gravity + springs();
    moving += air(moving);
    vec3 from = place - (part.times.x == 0.0 ? weave.shift : vec3(0)), to = from + seconds * moving;
    bool pinned = false;
    for (int i = 0; i < tetherCount; i++) {
        vec3 anchor = flatPlace(pinOf(i), part.times.y), outward = unit(to - anchor);
        float excess = distance(to, anchor) - length(vec2(point - pinOf(i)) * weave.spacing);
        if (excess > 0.0) to -= excess * outward, moving -= excess / seconds * outward;
        pinned = pinned || point == pinOf(i);
    }
    if (collides && !pinned) collide(from, to, moving);
    imageStore(nextPlaces, point, vec4(pinned ? flatPlace(point, part.times.y) : to, 0));
    imageStore(nextMotions, point, vec4(moving, 0));
}
