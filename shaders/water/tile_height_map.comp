// Fills a height map with the tile and the local field, as queries measure them.

#include "water/probe.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(r32f) writeonly uniform image2D heights; // metres above the level

// Where the map's columns lie along x, and then its rows along z. x is in texels of the tile, and y in texels
// of the local field. The host works them out in 64 bits, so they are exact anywhere in the world.
readonly buffer Lines {
    vec2 lines[];
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 size = imageSize(heights);
    if (any(greaterThanEqual(texel, size))) return;
    vec2 column = lines[texel.x];
    vec2 row = lines[size.x + texel.y];
    float height = tileStateAt(vec2(column.x, row.x)).x + localStateAt(vec2(column.y, row.y)).x;
    imageStore(heights, texel, vec4(height));
}
