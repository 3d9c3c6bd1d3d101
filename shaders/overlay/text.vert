// Places one box for each instance: a glyph, or the backdrop of a block of text.

struct Box {
    int left, top;     // pixels
    int width, height; // pixels of the font
    int fontRow;       // where its glyph starts; negative for a backdrop
};

readonly buffer Boxes {
    Box boxes[];
};

layout(push_constant) uniform Screen {
    float width, height;
    float scale; // screen pixels along a pixel of the font
} screen;

layout(location = 0) out vec2 fontPixel;
layout(location = 1) flat out int fontRow;

void main() {
    Box box = boxes[gl_InstanceIndex];
    fontPixel = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * vec2(box.width, box.height);
    fontRow = box.fontRow;
    vec2 pixel = vec2(box.left, box.top) + screen.scale * fontPixel;
    gl_Position = vec4(2.0 * pixel / vec2(screen.width, screen.height) - 1.0, 0.0, 1.0);
}
