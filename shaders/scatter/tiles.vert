// Covers the tiles of the picture in which something landed, with six vertices for each tile.

#include "draw/view.glsl"
#include "scatter/layer.glsl"

layout(r32ui) readonly uniform uimage2D tiles;

void main() {
    int index = gl_VertexIndex / 6, vertex = gl_VertexIndex % 6, columns = imageSize(tiles).x;
    ivec2 tile = ivec2(index % columns, index / columns);
    ivec2 corner = ivec2(0x32 >> vertex & 1, 0x2c >> vertex & 1) * int(imageLoad(tiles, tile).r);
    gl_Position = vec4(2.0 * vec2((tile + corner) * tileSide) / view.size - 1.0, 0.0, 1.0);
}
