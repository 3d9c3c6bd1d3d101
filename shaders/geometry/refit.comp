// Refits a BVH, one height at a time: fits the nodes around their children, or around all that their triangle
// sweeps in a tick.
#include "geometry/table.glsl"

layout(local_size_x = 64) in;

readonly buffer Level {
    ivec2 level[]; // a node, and what to add to a triangle of its mesh to find its former corners
};
layout(rgba32f) uniform image2D meshNodes;
layout(rgba32f) readonly uniform image2D meshCorners;
layout(rgba32f) readonly uniform image2D formerCorners;

vec4 nodeTexel(int node, int part) {
    return imageLoad(meshNodes, texelOf(2 * node + part));
}

void main() {
    if (gl_GlobalInvocationID.x >= level.length()) return;
    int node = level[gl_GlobalInvocationID.x].x, formerShift = level[gl_GlobalInvocationID.x].y;
    vec4 low = vec4(vec3(1e38), nodeTexel(node, 0).w), high = vec4(vec3(-1e38), nodeTexel(node, 1).w);
    if (high.w < 0.0) {
        vec4 leftLow = nodeTexel(node + 1, 0);
        low.xyz = min(leftLow.xyz, nodeTexel(int(leftLow.w), 0).xyz);
        high.xyz = max(nodeTexel(node + 1, 1).xyz, nodeTexel(int(leftLow.w), 1).xyz);
    } else {
        for (int i = 0; i < 3; i++) {
            int corner = 3 * int(high.w) + i;
            vec3 now = imageLoad(meshCorners, texelOf(corner)).xyz;
            vec3 before = imageLoad(formerCorners, texelOf(corner + 3 * formerShift)).xyz;
            low.xyz = min(low.xyz, min(now, before));
            high.xyz = max(high.xyz, max(now, before));
        }
    }
    imageStore(meshNodes, texelOf(2 * node), low);
    imageStore(meshNodes, texelOf(2 * node + 1), high);
}
