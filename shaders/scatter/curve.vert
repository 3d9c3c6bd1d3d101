// Lays each piece of a curve out as a horizontal line with as many fragments as it needs.

struct Piece {
    vec4 points[4]; // of a Bézier curve, in clip space
    float steps;    // the fragments that it needs
};

readonly buffer Pieces {
    Piece pieces[];
};

layout(location = 0) out float t;
layout(location = 1) flat out mat4 points;

const vec2 rasterSize = vec2(256, 64);

void main() {
    int index = gl_VertexIndex / 2;
    Piece piece = pieces[index];
    // It has a pixel to spare at each end, as drivers differ on a line's end points.
    float x = gl_VertexIndex % 2 == 0 ? 0.5 : piece.steps + 2.5;
    t = (x - 1.5) / piece.steps;
    points = mat4(piece.points[0], piece.points[1], piece.points[2], piece.points[3]);
    gl_Position = vec4(2.0 * vec2(x, mod(float(index), rasterSize.y) + 0.5) / rasterSize - 1.0, 0.0, 1.0);
}
