// Sums the winding number in the red of the barrier mask, over the faces above the water. Where more face up
// than down, the water's level is inside an object.

layout(location = 0) out vec4 barrier;

void main() {
    barrier = vec4(gl_FrontFacing ? 1.0 : -1.0, 0, 0, 0);
}
