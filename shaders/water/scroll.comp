// Moves the local field by whole texels. What comes in is still: no different from the tile.

#include "water/field.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) readonly uniform image2D before;
layout(rgba32f) writeonly uniform image2D after;
layout(push_constant) uniform Scroll {
    ivec2 shift;
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 source = texel + shift;
    if (within(texel, field.localSize)) imageStore(after, texel, LOAD_LOCAL(before, source));
}
