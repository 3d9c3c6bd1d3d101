// Makes the tile's slope map.

#include "water/field.glsl"

layout(rg32f) readonly uniform image2D tile;
layout(rgba16f) writeonly uniform image2D slopeMap;

vec4 stateAt(ivec2 texel) {
    return imageLoad(tile, wrapped(texel));
}

#include "water/slope_map.glsl"

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (within(texel, field.tileSize)) imageStore(slopeMap, texel, slopeMapTexel(texel));
}
