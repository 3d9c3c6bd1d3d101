// Marks a texel as on a barrier's outline, in the green of the barrier mask.

layout(location = 0) out vec4 barrier;

void main() {
    barrier = vec4(0, 1, 0, 0);
}
