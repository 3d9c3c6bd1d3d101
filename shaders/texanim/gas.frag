// One tick of an FHP lattice gas (Frisch, Hasslacher and Pomeau 1986): particles stream to the next site, and
// collide there. The first target is the smoothed flow, and the second the sites.
#include "common/hash.glsl"
#include "texanim/gas.glsl"
#include "texanim/fullscreen.glsl"

layout(constant_id = 0) const bool hasObstacles = false;

layout(push_constant) uniform Step {
    uint seed;
    uint tick;
    float wind; // the chance that a site turns a particle round to the right; negative for the left
};

uniform usampler2D collisions; // a site's two outcomes, in two rows
uniform sampler2D obstacles;
uniform sampler2D flow; // the moments, smoothed over space and time

layout(location = 1) out uint next;

// A site's bit for one heading. Columns wrap.
uint arriving(int x, int y, int heading) {
    int width = textureSize(sites, 0).x;
    return texelFetch(sites, ivec2(x < 0 ? width - 1 : x == width ? 0 : x, y), 0).r & 1u << heading;
}

// Gathers the particles that arrive from the six neighbours.
// The upper row's parity decides the links between two rows, so that they pair up even across the seam of an
// odd height.
uint stream() {
    int x = here().x, y = here().y;
    int height = textureSize(sites, 0).y;
    int above = y == 0 ? height - 1 : y - 1;
    int below = y == height - 1 ? 0 : y + 1;
    int upLeft = x - (above & 1);
    int downLeft = x - 1 + (y & 1);
    return arriving(x - 1, y, 0) | arriving(downLeft, below, 1) | arriving(downLeft + 1, below, 2) |
           arriving(x + 1, y, 3) | arriving(upLeft + 1, above, 4) | arriving(upLeft, above, 5);
}

void main() {
    const uint right = 1u, left = 8u; // headings 0 and 3
    const float smoothing = 0.05;     // the share of this tick in the flow
    uint site = stream();
    uint chance = hash(uvec4(here(), tick, seed));
    next = texelFetch(collisions, ivec2(site, chance & 1u), 0).r;
    if (unitFloat(chance) < abs(wind) && (next & (right | left)) == (wind > 0.0 ? left : right)) {
        next ^= right | left;
    }
    if (hasObstacles && coverage(textureLod(obstacles, uv, 0.0)) >= 0.5) {
        next = (site << 3 | site >> 3) & 63u; // bounce-back: every heading is reversed
    }

    // Single particles are only noise. The two diagonals take turns to spread them.
    vec2 diagonal = vec2(0.5, (tick & 1u) == 0u ? 0.5 : -0.5);
    result = mix(0.5 * (tap(flow, diagonal) + tap(flow, -diagonal)), vec4(moments(next), 1.0), smoothing);
}
