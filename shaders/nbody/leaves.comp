// Makes the bodies the leaves of the tree, in their sorted order. The leaves past the last are empty.

#include "nbody/bodies.glsl"
#include "nbody/tree.glsl"

layout(local_size_x = 64) in;

layout(rg32ui) readonly uniform uimage2D order; // a key and a slot

void main() {
    int rank = int(gl_GlobalInvocationID.x);
    if (rank >= tree.firstNode) return;
    vec4 body = vec4(0);
    if (rank < tree.count) body = bodyAt(int(imageLoad(order, texelOf(rank)).y), tree.stage);
    Node leaf = emptyNode;
    if (body.w > 0.0) leaf = Node(body.xyz, 0.0, body.w, vec3(0), vec3(0));
    STORE_NODE(tree.firstNode + rank, leaf);
}
