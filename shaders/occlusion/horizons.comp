// Ground-truth ambient occlusion (Jimenez, Wu, Pesce and Jarabo 2016, "Practical Realtime Strategies for
// Accurate Indirect Occlusion"). The hemisphere over a point is cut into slices through the line of sight. In
// each, the depth buffer gives the horizon on both sides, and the cosine-weighted light between them has a
// closed form. The paper takes the depth buffer for a height field, which blackens the floor behind a ball.
// Here a second buffer has the backs of things, and so a second horizon lets light pass behind them.
//
// The texels of each 3×3 block take different slices and steps, and occlusion/blur.comp averages just such a
// block. So there is no noise, and no need of earlier frames.

#include "occlusion/texel.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

layout(constant_id = 0) const int slices = 2;
layout(constant_id = 1) const int steps = 4; // on each side of a slice

uniform sampler2D depths;
uniform sampler2D backDepths; // of the nearest back of a closed mesh, or front of an open one
layout(r32ui) writeonly uniform uimage2D occlusion;
layout(push_constant) uniform Search {
    float radius; // metres
} search;

ivec2 size = imageSize(occlusion);

// Outside the image it is 0, as where nothing was drawn.
float depthAt(ivec2 texel) {
    ivec2 inside = clamp(texel, ivec2(0), size - 1);
    float depth = texelFetch(depths, inside, 0).r;
    return inside == texel ? depth : 0.0;
}

vec3 positionAt(ivec2 texel, float depth) {
    return unproject((vec2(texel) + 0.5) / vec2(size), depth);
}

// The step along the surface to the next texel in a direction. Of the two neighbours, the one that is closer
// in depth is likelier to lie on the same surface.
vec3 tangentAt(ivec2 texel, float depth, vec3 position, ivec2 direction) {
    vec2 neighbours = vec2(depthAt(texel + direction), depthAt(texel - direction));
    vec2 gaps = mix(abs(neighbours - depth), vec2(1), equal(neighbours, vec2(0)));
    float change = gaps.x < gaps.y ? neighbours.x - depth : depth - neighbours.y;
    return positionAt(texel + direction, depth + change) - position;
}

// The point whose hemisphere is searched.
struct Receiver {
    ivec2 texel;
    vec3 position, normal, toEye;
    float radius; // metres
    float reach;  // the radius, in texels
    float phase;  // of its steps, from 0 to 1
};

// The cosines from the line of sight to the near and far ends of what fills a texel's ray within the radius.
// Returns false if nothing does. `spacing` is the metres from one step to the next.
bool findOccluder(Receiver r, ivec2 texel, float spacing, out vec2 cosines) {
    // What lies this close to the tangent plane, as a sine, may be the surface itself.
    const float leastElevation = 0.06;
    float frontDepth = depthAt(texel);
    float backDepth = texelFetch(backDepths, clamp(texel, ivec2(0), size - 1), 0).r;
    vec3 front = positionAt(texel, frontDepth);
    vec3 ray = -towardsEye(front);

    // Distances along the ray are from where it passes closest to the receiver.
    float frontAt = dot(front - r.position, ray);
    vec3 closest = front - r.position - frontAt * ray;
    float halfChord = sqrt(max(square(r.radius) - dot(closest, closest), 0.0));
    // A thin wall is thickened to close the gaps between steps. An open mesh has no known back, and is taken
    // to be solid behind its front, if that is in range.
    float backAt = max(dot(positionAt(texel, backDepth) - r.position, ray), frontAt + spacing);
    if (backDepth >= frontDepth) backAt = frontAt > -halfChord ? halfChord : frontAt;
    vec2 span = vec2(max(frontAt, -halfChord), min(backAt, halfChord));

    vec3 toNear = unit(closest + span.x * ray), toFar = unit(closest + span.y * ray);
    cosines = vec2(dot(toNear, r.toEye), dot(toFar, r.toEye));
    return frontDepth > 0.0 && span.x < span.y && dot(toNear, r.normal) > leastElevation;
}

// The cosines from the line of sight to the two horizons in a direction on the screen: that over the
// occluders, and that under them. `open` is the cosine of the tangent plane.
vec2 horizonCosines(Receiver r, vec2 direction, float open) {
    float over = open, under = 1.0;
    for (int i = 0; i < steps; i++) {
        float share = (float(i) + r.phase) / float(steps);
        float texelsAway = 1.0 + r.reach * share * mix(share, 1.0, 0.4); // closer together near the point
        float spacing = 2.0 * share * r.radius / float(steps);
        vec2 cosines;
        if (findOccluder(r, r.texel + ivec2(round(direction * texelsAway)), spacing, cosines)) {
            over = max(over, cosines.x);
            under = min(under, cosines.y);
        }
    }
    return vec2(over, clamp(under, open, over));
}

// Twice the integral of the light in one side of a slice, from the line of sight to a horizon. The normal is
// given by its components towards that side and towards the eye.
float lightUpTo(float cosine, vec2 normal) {
    cosine = clamp(cosine, -1.0, 1.0);
    float sineSquared = 1.0 - cosine * cosine;
    return normal.x * (acos(cosine) - sqrt(sineSquared) * cosine) + normal.y * sineSquared;
}

// The light that arrives in one side of a slice, and the light that would on an open plane.
vec2 lightInSide(Receiver r, vec2 direction) {
    vec3 sideways = direction.x * view.right - direction.y * view.up;
    sideways = unit(sideways - r.toEye * dot(sideways, r.toEye));
    vec2 normal = vec2(dot(r.normal, sideways), dot(r.normal, r.toEye));
    float open = -normal.x / max(length(normal), 1e-6);
    vec2 horizons = horizonCosines(r, direction, open);
    float whole = lightUpTo(open, normal);
    float blocked = lightUpTo(horizons.y, normal) - lightUpTo(horizons.x, normal);
    return vec2(whole - blocked, whole);
}

void main() {
    Receiver r;
    r.texel = min(ivec2(gl_GlobalInvocationID), size - 1);
    float depth = depthAt(r.texel);
    r.position = positionAt(r.texel, depth);
    r.toEye = towardsEye(r.position);
    vec3 across = unit(tangentAt(r.texel, depth, r.position, ivec2(1, 0)));
    vec3 down = unit(tangentAt(r.texel, depth, r.position, ivec2(0, 1)));
    r.normal = unit(cross(down, across));
    float metresAhead = dot(view.eye - r.position, view.back);
    const float overshoot = 1.1; // makes up for the last step, which falls short of the true horizon
    r.radius = overshoot * search.radius;
    r.reach = min(r.radius / occlusionTexelSize(metresAhead), float(max(size.x, size.y)));

    // Two orders of the nine texels, so that each row and each column has a spread of both.
    ivec2 cell = r.texel % 3;
    int first = (cell.x + cell.y) % 3, second = (cell.x + 2 * cell.y) % 3;
    float turn = (float(3 * first + second) + 0.5) / 9.0;
    r.phase = (float(3 * second + first) + 0.5) / 9.0;

    // The sky, and what is so far off that the radius is under a texel, leave after one turn. The test is at
    // the bottom for lavapipe's sake; see directLight in draw/lighting.glsl.
    bool hasSurroundings = depth > 0.0 && r.reach > 1.0;
    vec2 light = vec2(0);
    int side = 0;
    do {
        float angle = pi * (float(side) + turn) / float(slices);
        light += lightInSide(r, vec2(cos(angle), sin(angle)));
    } while (++side < 2 * slices && hasSurroundings);
    // Dividing by the same slices' open light makes a plane exactly 1, however few they are.
    float visibility = hasSurroundings && light.y > 1e-6 ? light.x / light.y : 1.0;
    imageStore(occlusion, r.texel, uvec4(packOcclusion(OcclusionTexel(metresAhead, visibility))));
}
