// Tests a grid of points on the near plane, and writes the arguments of the draws that depend on whether any
// of it is in air and any in water. What cannot be seen gets no instances, and so costs nothing.

#include "water/near_plane.glsl"

layout(local_size_x = 16, local_size_y = 16) in;
layout(push_constant) uniform Mesh {
    uint indexCount, patchCount;
};

writeonly buffer Draws {
    uint topSide[5], underside[5];  // indexed draws of the patches
    uint submerged[4], meniscus[4]; // full-screen draws
};

const uint airBit = 1u, waterBit = 2u;
shared uint found;

void main() {
    if (gl_LocalInvocationIndex == 0u) found = 0u;
    barrier();
    vec2 spacing = 1.0 / vec2(gl_WorkGroupSize.xy - 1u);
    float pixels = pixelsUnderWater(spacing * vec2(gl_LocalInvocationID.xy));
    float margin = 2.0 * length(spacing * view.size); // a steep waterline may pass between the points
    atomicOr(found, (pixels < margin ? airBit : 0u) | (pixels > -margin ? waterBit : 0u));
    barrier();
    if (gl_LocalInvocationIndex != 0u) return;

    uint inAir = uint((found & airBit) != 0u);
    uint inWater = uint((found & waterBit) != 0u);
    topSide = uint[](indexCount, inAir * patchCount, 0u, 0u, 0u);
    underside = uint[](indexCount, inWater * patchCount, 0u, 0u, 0u);
    submerged = uint[](3u, inWater, 0u, 0u);
    meniscus = uint[](3u, inAir * inWater, 0u, 0u);
}
