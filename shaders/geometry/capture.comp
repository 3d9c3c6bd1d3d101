// Takes the corners of deforming triangles from the posed vertices, and keeps those of the tick before.
#include "geometry/table.glsl"

layout(local_size_x = 64) in;

readonly buffer Positions {
    float positions[][3];
};
readonly buffer Captured {
    uvec2 captured[]; // a vertex, and its corner in meshCorners
};
layout(rgba32f) uniform image2D meshCorners;             // w is 0 until the first capture
layout(rgba32f) writeonly uniform image2D formerCorners; // in the order of the captured

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (indexOf(texel) >= captured.length()) return;
    uvec2 vertexAndCorner = captured[indexOf(texel)];
    float posed[3] = positions[vertexAndCorner.x];
    ivec2 cornerTexel = texelOf(int(vertexAndCorner.y));
    vec4 corner = vec4(posed[0], posed[1], posed[2], 1);
    vec4 last = imageLoad(meshCorners, cornerTexel);
    imageStore(formerCorners, texel, last.w > 0.0 ? last : corner);
    imageStore(meshCorners, cornerTexel, corner);
}
