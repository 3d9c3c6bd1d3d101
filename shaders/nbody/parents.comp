// Makes one level of the tree from the one below.

#include "nbody/tree.glsl"

layout(local_size_x = 64) in;

void main() {
    if (int(gl_GlobalInvocationID.x) >= tree.firstNode) return;
    int index = tree.firstNode + int(gl_GlobalInvocationID.x);
    Node children[4] = {nodeAt(4 * index), nodeAt(4 * index + 1), nodeAt(4 * index + 2),
                        nodeAt(4 * index + 3)};

    // Offsets from one child keep the sum as precise far from the origin as near it.
    Node node = emptyNode;
    for (int i = 0; i < 4; i++) {
        node.mass += children[i].mass;
        node.centre += children[i].mass * (children[i].centre - children[0].centre);
    }
    node.centre = children[0].centre + node.centre / max(node.mass, 1.0);

    // The moments move to the new centre by the parallel axis theorem.
    for (int i = 0; i < 4; i++) {
        Node child = children[i];
        vec3 offset = child.mass > 0.0 ? child.centre - node.centre : vec3(0);
        node.radius = max(node.radius, length(offset) + child.radius);
        node.squares += child.squares + child.mass * offset * offset;
        node.products += child.products + child.mass * offset * offset.yzx;
    }
    STORE_NODE(index, node);
}
