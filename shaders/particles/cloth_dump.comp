// Lists a cloth's positions in the world.
#include "particles/cloth.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

writeonly buffer Rows {
    float rows[][3];
};

layout(push_constant) uniform Frame {
    vec3 origin;
} frame;

void main() {
    ivec2 point = ivec2(gl_GlobalInvocationID.xy);
    vec3 position = frame.origin + positionOf(point);
    int row = point.y * imageSize(places).x + point.x;
    if (isOnGrid(point) && row < rows.length()) rows[row] = float[3](position.x, position.y, position.z);
}
