// One tick of the gas: particles hop to the next site, and collide there.
#version 460
#include "common/hash.glsl"
#include "texanim/gas.glsl"
#include "texanim/picture.glsl"

layout(constant_id = 0) const bool hasObstacles = false;

layout(push_constant) uniform Step {
    uint seed;
    uint tick;
    float wind;
};

uniform usampler2D collisions;
uniform sampler2D obstacles;
uniform sampler2D flow; // the moments, smoothed over space and time

layout(location = 1) out uint next;

uint arriving(int x, int y, int heading) {
    int width = textureSize(sites, 0).x;
    return texelFetch(sites, ivec2(x < 0 ? width - 1 : x == width ? 0 : x, y), 0).r & 1u << heading;
}

// The upper row's parity decides the links between two rows, so that they pair up even across the seam of an
// odd height.
uint hop() {
    int x = here().x, y = here().y, height = textureSize(sites, 0).y;
    int above = y == 0 ? height - 1 : y - 1, below = y == height - 1 ? 0 : y + 1;
    int upLeft = x - (above & 1), downLeft = x - 1 + (y & 1);
    return arriving(x - 1, y, 0) | arriving(downLeft, below, 1) | arriving(downLeft + 1, below, 2) |
           arriving(x + 1, y, 3) | arriving(upLeft + 1, above, 4) | arriving(upLeft, above, 5);
}

void main() {
    const uint right = 1u, left = 8u;
    uint site = hop();
    uint chance = hash(uvec4(here(), tick, seed));
    next = texelFetch(collisions, ivec2(site, chance & 1u), 0).r;
    if (unitFloat(chance) < abs(wind) && (next & (right | left)) == (wind > 0.0 ? left : right)) {
        next ^= right | left;
    }
    if (hasObstacles && coverage(textureLod(obstacles, uv, 0.0)) >= 0.5) {
        next = (site << 3 | site >> 3) & 63u;
    }

    // Single particles are only noise. The two diagonals take turns to spread them.
    vec2 diagonal = vec2(0.5, (tick & 1u) == 0u ? 0.5 : -0.5);
    result = mix(0.5 * (tap(flow, diagonal) + tap(flow, -diagonal)), vec4(moments(next), 1.0), 0.05);
}
