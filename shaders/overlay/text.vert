// Places one box for each instance: a glyph, or the backdrop of a block of text.

struct Box {
    int left, top;     // pixels
    int width, height; // dots of the font
    int fontRow;       // where its glyph starts; negative for a backdrop
};

readonly buffer Boxes {
    Box boxes[];
};

layout(push_constant) uniform Sheet {
    float width, height;
    float scale; // pixels to a dot
} sheet;

layout(location = 0) out vec2 dots;
layout(location = 1) flat out int fontRow;

void main() {
    Box box = boxes[gl_InstanceIndex];
    dots = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * vec2(box.width, box.height);
    fontRow = box.fontRow;
    vec2 pixel = vec2(box.left, box.top) + sheet.scale * dots;
    gl_Position = vec4(2.0 * pixel / vec2(sheet.width, sheet.height) - 1.0, 0.0, 1.0);
}
