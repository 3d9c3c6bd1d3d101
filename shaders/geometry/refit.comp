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

// A node's texel: 0 for its low corner and the node after its subtree, 1 for its high corner and its
// triangle.
vec4 nodeTexel(int node, int part) {
    return imageLoad(meshNodes, texelOf(2 * node + part));
}

void main() {
    if (gl_GlobalInvocationID.x >= level.length()) return;
    int node = level[gl_GlobalInvocationID.x].x;
    int formerShift = level[gl_GlobalInvocationID.x].y;
    vec4 low = vec4(vec3(1e38), nodeTexel(node, 0).w);
    vec4 high = vec4(vec3(-1e38), nodeTexel(node, 1).w);
    int triangle = int(high.w);
    if (triangle < 0) {
        int left = node + 1;
        vec4 leftLow = nodeTexel(left, 0);
        int right = int(leftLow.w);
        low.xyz = min(leftLow.xyz, nodeTexel(right, 0).xyz);
        high.xyz = max(nodeTexel(left, 1).xyz, nodeTexel(right, 1).xyz);
    } else {
        for (int i = 0; i < 3; i++) {
            int corner = 3 * triangle + i;
            vec3 now = imageLoad(meshCorners, texelOf(corner)).xyz;
            vec3 before = imageLoad(formerCorners, texelOf(corner + 3 * formerShift)).xyz;
            low.xyz = min(low.xyz, min(now, before));
            high.xyz = max(high.xyz, max(now, before));
        }
    }
    imageStore(meshNodes, texelOf(2 * node), low);
    imageStore(meshNodes, texelOf(2 * node + 1), high);
}
