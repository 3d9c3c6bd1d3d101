// Covers the image with a strip of triangles for each row of cells.
#include "texanim/air.glsl"

layout(location = 0) out vec4 gridAir;

void main() {
    ivec2 corner = ivec2(gl_VertexIndex >> 1, gl_InstanceIndex + (gl_VertexIndex & 1));
    // The grid rises with the fine noise, which would beat against one that stood still. It moves four
    // texels at a time, to keep to the blocks that a software rasteriser shades.
    int risen = isGridded ? int(scroll.w / fineScale.y * float(height)) % cellHeight & ~3 : 0;
    vec2 uv = vec2(corner * ivec2(cellWidth, cellHeight) - ivec2(0, risen)) / vec2(width, height);
    gridAir = isGridded ? airAt(uv) : vec4(0);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
