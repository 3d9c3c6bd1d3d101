// As fullscreen.vert, for fragment shaders that take no uv.

void main() {
    gl_Position = vec4(4.0 * vec2(gl_VertexIndex == 1, gl_VertexIndex == 2) - 1.0, 0.0, 1.0);
}
