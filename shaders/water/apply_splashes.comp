// Dents the local field by the last tick's splashes, spread by a 3×3 binomial filter, and adds foam there.

#include "water/field.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(r32i) readonly uniform iimage2D splashes;
layout(rgba32f) uniform image2D local;

const float foamPerTexel = 12.0; // for a dent as deep as a texel is wide
const float deepestDent = 0.25;  // in widths of a texel

// In metres. Read as unsigned, a sum that overflowed is still large.
float depthAt(ivec2 texel) {
    return float(uint(imageLoad(splashes, clamp(texel, 0, field.localSize - 1)).x)) / splashUnits;
}

float rowAt(ivec2 texel) {
    return depthAt(texel - ivec2(1, 0)) + 2.0 * depthAt(texel) + depthAt(texel + ivec2(1, 0));
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    float depth = (rowAt(texel - ivec2(0, 1)) + 2.0 * rowAt(texel) + rowAt(texel + ivec2(0, 1))) / 16.0;
    depth = min(depth, deepestDent * field.texel);
    vec4 state = imageLoad(local, texel);
    float height = state.x - depth;
    float foam = min(state.z + foamPerTexel * depth / field.texel, 1.0);
    imageStore(local, texel, vec4(height, state.y, foam, 0));
}
