// One triangle that covers the target: draw three vertices with no buffers.

layout(location = 0) out vec2 uv; // (0, 0) at the top left

void main() {
    uv = 2.0 * vec2(gl_VertexIndex == 1, gl_VertexIndex == 2);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
