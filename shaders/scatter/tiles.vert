// Covers the tiles of the screen in which something landed, with six vertices for each tile. The quad of an
// empty tile collapses to a point.

#include "common/quad.glsl"
#include "draw/view.glsl"
#include "scatter/layer.glsl"

layout(r32ui) readonly uniform uimage2D tiles;

void main() {
    int index = gl_VertexIndex / 6, vertex = gl_VertexIndex % 6;
    int columns = imageSize(tiles).x;
    ivec2 tile = ivec2(index % columns, index / columns);
    ivec2 corner = quadCorner(vertex) * int(imageLoad(tiles, tile).r);
    gl_Position = vec4(2.0 * vec2((tile + corner) * tileSide) / view.size - 1.0, 0.0, 1.0);
}
