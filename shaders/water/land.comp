// Spreads the last tick's splashes over 3×3 texels of the local field.

#include "water/field.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(r32i) readonly uniform iimage2D splashes;
layout(rgba32f) uniform image2D local;

const float foamPerTexel = 12.0; // of depth

float depthAt(ivec2 texel) { // as unsigned, a sum that overflowed is still large
    return float(uint(imageLoad(splashes, clamp(texel, 0, field.localSize - 1)).x)) / splashUnits;
}

float rowAt(ivec2 texel) {
    return depthAt(texel - ivec2(1, 0)) + 2.0 * depthAt(texel) + depthAt(texel + ivec2(1, 0));
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    float depth = (rowAt(texel - ivec2(0, 1)) + 2.0 * rowAt(texel) + rowAt(texel + ivec2(0, 1))) / 16.0;
    depth = min(depth, 0.25 * field.texel);
    vec4 state = imageLoad(local, texel);
    imageStore(local, texel,
               vec4(state.x - depth, state.y, min(state.z + foamPerTexel * depth / field.texel, 1.0), 0));
}
