// A dependent read of one channel in a long table of sRGB texels, which need no filtering and no encoding.
#version 460

layout(local_size_x = 32, local_size_y = 2) in;

layout(constant_id = 0) const int width = 1;
layout(constant_id = 1) const int height = 1;
layout(constant_id = 2) const int strip = 1; // the rows that an invocation colours

layout(r32f) readonly uniform image2D values;
layout(r32ui) readonly uniform uimage2D table;
writeonly buffer Texels {
    uint texels[];
};

void main() {
    int x = int(gl_GlobalInvocationID.x);
    float last = float(imageSize(table).x - 1);
    for (int row = 0; row < strip; row++) {
        int y = int(gl_GlobalInvocationID.y) * strip + row;
        if (x < width && y < height) {
            int index = int(clamp(imageLoad(values, ivec2(x, y)).r, 0.0, 1.0) * last + 0.5);
            texels[y * width + x] = imageLoad(table, ivec2(index, 0)).r;
        }
    }
}
