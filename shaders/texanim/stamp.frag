// How much a stamp adds to a height. Each shape is a depth that falls to 0 at radius 1. Its arguments are the
// radius and the angle in turns, from 0 to 1, and its proportions are artistic.
#include "common/angle.glsl"
#include "common/hash.glsl"
#include "common/math.glsl"

layout(location = 0) in vec2 local;      // -1 to 1
layout(location = 1) flat in vec3 stamp; // depth, shape (0 a dent, 1 a hole, 2 a crack), seed
layout(location = 0) out vec4 added;

// From -0.5 to 0.5.
float random(uint a, uint b) {
    return unitFloat(hash(uvec3(a, b, stamp.z))) - 0.5;
}

// Straight lines between random values at whole x, repeating after a period.
float zigzag(float x, uint period, uint stream) {
    return mix(random(uint(x) % period, stream), random((uint(x) + 1u) % period, stream), fract(x));
}

// A raised cosine.
float dent(float r) {
    return 0.5 + 0.5 * cos(pi * min(r, 1.0));
}

// A bullet hole: a deep core with a ragged edge, a raised lip around it, and a shallow dent over all.
float hole(float r, float turn) {
    float raggedRadius = r * (1.15 + 0.3 * zigzag(11.0 * turn, 11u, 0u));
    return 0.85 * (1.0 - smoothstep(0.25, 0.42, raggedRadius)) - 0.3 * dent(abs(raggedRadius - 0.5) / 0.2) +
           0.25 * dent(r);
}

// Crooked grooves that run outwards and taper, from a small dent.
float crack(float r, float turn) {
    const uint arms = 7u;
    float groove = 0.0;
    for (uint arm = 0u; arm < arms; arm++) {
        float heading = (float(arm) + 0.7 * random(arm, 0u)) / float(arms);
        float offCentre = 2.0 * pi * r * (fract(turn - heading + 0.5) - 0.5) +
                          0.22 * sqrt(r) * zigzag(7.0 * r, 64u, arm + 2u);
        float remaining = max(1.0 - r / (0.8 + 0.4 * random(arm, 1u)), 0.0);
        groove = max(groove, sqrt(remaining) * max(1.0 - abs(offCentre) / (0.015 + 0.03 * remaining), 0.0));
    }
    return 0.6 * groove + 0.15 * dent(2.0 * r);
}

void main() {
    float r = length(local);
    float depth = dent(r);
    if (stamp.y > 0.0) {
        float turn = r > 0.0 ? 0.5 + polarAngle(local.y, local.x) / (2.0 * pi) : 0.0;
        depth = stamp.y == 1.0 ? hole(r, turn) : crack(r, turn);
    }
    added = vec4(-stamp.x * depth, 0.0, 0.0, 0.0);
}
