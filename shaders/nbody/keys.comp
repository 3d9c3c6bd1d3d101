// Pairs each slot with its body's place along a Hilbert curve. Empty slots come last.

#include "geometry/table.glsl"
#include "nbody/bodies.glsl"

layout(local_size_x = 128) in;

readonly buffer Spread {
    vec4 spread[];
};
layout(rg32ui) writeonly uniform uimage2D merged; // the key, then the slot

const int bits = 10; // along each axis

// The distance along the curve to a cell (Skilling 2004, "Programming the Hilbert curve").
uint hilbertIndex(uvec3 cell) {
    // From the coarsest level down, undo the reflection or the exchange of axes that each one makes.
    for (uint level = 1u << bits - 1; level > 1u; level >>= 1) {
        uint finer = level - 1u;
        for (int axis = 0; axis < 3; axis++) {
            bool isReflected = (cell[axis] & level) != 0u;
            uint exchanged = isReflected ? 0u : (cell.x ^ cell[axis]) & finer;
            cell[axis] ^= exchanged;
            cell.x ^= isReflected ? finer : exchanged;
        }
    }
    // The bits, taken across the axes, are now the Gray code of the distance.
    uint index = 0u;
    for (int bit = bits - 1; bit >= 0; bit--) {
        uvec3 digits = cell >> bit & 1u;
        index = index << 3 | digits.x << 2 | digits.y << 1 | digits.z;
    }
    for (int shift = 1; shift < 32; shift *= 2)
        index ^= index >> shift;
    return index;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    int slot = indexOf(texel);
    vec4 body = bodyAt(min(slot, bodies.length() - 1), 0);
    // All of space is squeezed into a cube, which leaves its middle nearly as it is.
    vec3 offset = (body.xyz - spread[0].xyz) / (2.0 * spread[0].w);
    vec3 inCube = 0.5 + 0.5 * offset * inversesqrt(1.0 + offset * offset);
    uvec3 cell = min(uvec3(max(inCube, 0.0) * float(1 << bits)), (1u << bits) - 1u);
    imageStore(merged, texel, uvec4(body.w > 0.0 ? hilbertIndex(cell) : ~0u, slot, 0, 0));
}
