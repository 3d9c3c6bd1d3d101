// Keeps the vertices of one mesh that deforms, for the next frame's motion vectors.

layout(local_size_x = 64) in;

readonly buffer Positions {
    float positions[][3];
};
writeonly buffer PreviousPositions {
    float previousPositions[][3];
};

layout(push_constant) uniform Vertices {
    uint first, count;
};

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < count) previousPositions[first + i] = positions[first + i];
}
