// Sums the pull on each body by a walk down the tree. A node that looks small enough acts as its mass and its
// quadrupole moment. Bodies walk in their sorted order, so that neighbouring invocations go much the same
// way.
#define ACCESS readonly
#include "common/math.glsl"
#include "nbody/tree.glsl"
#include "particles/system.glsl"

layout(local_size_x = 128) in;

layout(rg32ui) readonly uniform uimage2D order;
buffer Pulls {
    mat2x4 pulls[]; // by slot and stage; particles/flight.glsl reads them
};

// A node is opened if its radius is more than this share of its distance. The nodes' errors average out as
// the bodies get more, so the angle can widen with them for the same error. The numbers were found by trial.
float openingAngleFor(float bodies) {
    return clamp(0.3 * pow(max(bodies / 26000.0, 1.0), 0.125), 0.3, 0.4);
}

// Softening smooths the force as distance does, but the pulls within its length nearly cancel, so it counts
// for only this much.
const float softeningShare = 0.5;

// The Taylor series of the softened force about a node's centre, to the second order. The offset leads to
// that.
vec3 pullOf(Node node, vec3 offset) {
    float inverse2 = 1.0 / max(dot(offset, offset) + system.softening2, 1e-20);
    vec3 turned = node.squares * offset + node.products * offset.yzx + node.products.zxy * offset.zxy;
    float trace = node.squares.x + node.squares.y + node.squares.z;
    float along = node.mass + inverse2 * (7.5 * inverse2 * dot(offset, turned) - 1.5 * trace);
    return (along * offset - 3.0 * inverse2 * turned) * (inverse2 * sqrt(inverse2));
}

void main() {
    int rank = indexOf(ivec2(gl_GlobalInvocationID.xy));
    if (rank >= tree.count) return;
    Node self = nodeAt(tree.firstNode + rank);
    vec3 pull = vec3(0);
    float openingAngle = openingAngleFor(nodeAt(root).mass);
    float leastDistance2 = square(softeningShare) * system.softening2;
    const int end = root + 1;
    int index = self.mass > 0.0 ? root : end;
    while (index != end) {
        Node node = nodeAt(index);
        vec3 offset = node.centre - self.centre;
        // A leaf has no radius, and so is never opened. A body's own has no offset, and so does not pull.
        if (square(node.radius / openingAngle) > dot(offset, offset) + leastDistance2) {
            index *= 4;
        } else {
            pull += pullOf(node, offset);
            // On to the next sibling, or after the last to that of the nearest ancestor which has one.
            index++;
            index >>= findLSB(index) & ~1;
        }
    }
    pulls[imageLoad(order, texelOf(rank)).y][tree.stage] = vec4(pull, self.centre.x);
}
