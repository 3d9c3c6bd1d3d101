// The tree of Barnes and Hut (1986), made complete so that it needs no pointers. The bodies are sorted along
// a Hilbert curve, each is a leaf, and each four nodes have a parent. The root is node 1, and
// the children of node n are 4n to 4n + 3. Define ACCESS as `readonly` first, to only read.
#ifndef NBODY_TREE_GLSL
#define NBODY_TREE_GLSL

#include "geometry/table.glsl"

#ifndef ACCESS
#define ACCESS
#endif

const int root = 1;

layout(rgba32f) ACCESS uniform image2D nodeCentres; // the centre of mass, and the radius about that
layout(rgba32f) ACCESS uniform image2D nodeSquares; // the second moments xx, yy and zz about it, and the mass
layout(rgba32f) ACCESS uniform image2D nodeProducts; // xy, yz and zx

layout(push_constant) uniform Tree {
    int count;     // of slots
    int firstNode; // of the leaves, or of the level that is being built; that level has as many nodes
    int stage;     // see nbody/bodies.glsl
} tree;

struct Node {
    vec3 centre;
    float radius, mass;
    vec3 squares, products;
};

const Node emptyNode = Node(vec3(0), 0.0, 0.0, vec3(0), vec3(0));

Node nodeAt(int index) {
    vec4 centre = imageLoad(nodeCentres, texelOf(index)), squares = imageLoad(nodeSquares, texelOf(index));
    return Node(centre.xyz, centre.w, squares.w, squares.xyz, imageLoad(nodeProducts, texelOf(index)).xyz);
}

// A macro, as a function that stores would not compile where the images are readonly.
#define STORE_NODE(index, node)                                                                              \
    imageStore(nodeCentres, texelOf(index), vec4(node.centre, node.radius)),                                 \
        imageStore(nodeSquares, texelOf(index), vec4(node.squares, node.mass)),                              \
        imageStore(nodeProducts, texelOf(index), vec4(node.products, 0.0))

#endif
