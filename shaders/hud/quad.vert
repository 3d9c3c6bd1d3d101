// Places one rectangle of the HUD for each instance: a fill, a glyph or a texture.

layout(location = 8) in vec4 cornerAndPaint; // the top left corner in pixels, and in z what fills it
layout(location = 9) in vec4 sides;          // the top and the left one, from that corner
layout(location = 10) in vec4 uvs;           // at that corner, and at the opposite one
layout(location = 11) in vec4 color;         // linear, with straight alpha

layout(push_constant) uniform Screen {
    vec2 size; // pixels
} screen;

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec4 tint;
layout(location = 2) flat out int paint;

void main() {
    vec2 along = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    uv = mix(uvs.xy, uvs.zw, along);
    tint = color;
    paint = int(cornerAndPaint.z);
    vec2 pixel = cornerAndPaint.xy + along.x * sides.xy + along.y * sides.zw;
    gl_Position = vec4(2.0 * pixel / screen.size - 1.0, 0.0, 1.0);
}
