// The local field as it is dumped: the whole height, and the tile's part of it.

#include "water/probe.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rg32f) writeonly uniform image2D totals;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    float ambient = imageLoad(waterTile, tileUnder(texel)).x;
    imageStore(totals, texel, vec4(ambient + imageLoad(waterLocal, texel).x, ambient, 0, 0));
}
