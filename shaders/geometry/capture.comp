// Takes the corners of deforming triangles from the posed vertices, and keeps those of the tick before.
#include "geometry/table.glsl"

layout(local_size_x = 64) in;

readonly buffer Positions {
    float positions[][3];
};
readonly buffer Vertices {
    uint vertices[];
};
layout(rgba32f) uniform image2D meshCorners; // w is 0 until the first capture
layout(rgba32f) writeonly uniform image2D formerCorners;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (indexOf(texel) >= vertices.length()) return;
    float posed[3] = positions[vertices[indexOf(texel)]];
    vec4 corner = vec4(posed[0], posed[1], posed[2], 1), last = imageLoad(meshCorners, texel);
    imageStore(formerCorners, texel, last.w > 0.0 ? last : corner);
    imageStore(meshCorners, texel, corner);
}
