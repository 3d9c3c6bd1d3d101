// Draws the box around a projector's frustum, so that only the pixels that may be in it are shaded. The
// twelve triangles are one strip.

uniform Frustum {
    vec4 corners[8]; // in clip space; the bits of an index are for right, down and far
} frustum;

const int strip[] = {7, 6, 5, 4, 0, 6, 2, 7, 3, 5, 1, 0, 3, 2};

void main() {
    gl_Position = frustum.corners[strip[gl_VertexIndex]];
}
