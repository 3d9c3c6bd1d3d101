// The FHP lattice. Odd rows lie half a column to the right. Bit i of a site is a particle whose heading is
// 60 i degrees anticlockwise from the right.
#ifndef TEXANIM_GAS_GLSL
#define TEXANIM_GAS_GLSL

uniform usampler2D sites;

// A site's mass, its momentum to the right, and its momentum upwards in rows a tick.
vec3 moments(uint site) {
    vec3 low = vec3(uvec3(site) >> uvec3(0, 1, 2) & 1u);
    vec3 high = vec3(uvec3(site) >> uvec3(3, 4, 5) & 1u);
    vec3 net = low - high; // along the three axes, as heading i + 3 is opposite to i
    return vec3(bitCount(site), net.x + 0.5 * (net.y - net.z), net.y + net.z);
}

#endif
