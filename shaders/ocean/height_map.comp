// Fills a height map with the ocean, as queries measure it.

#include "ocean/probe.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(r32f) writeonly uniform image2D heights; // metres above the sea's level

// The x of each of the map's columns, and then the z of each of its rows. The host works them out in 64 bits,
// so they are exact anywhere in the world.
readonly buffer Lines {
    Place lines[];
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 size = imageSize(heights);
    if (any(greaterThanEqual(texel, size))) return;
    Place column = lines[texel.x];
    Place row = lines[size.x + texel.y];
    Place place = Place(ivec2(column.anchor.x, row.anchor.y), vec2(column.offset.x, row.offset.y));
    imageStore(heights, texel, vec4(oceanHeight(place)));
}
