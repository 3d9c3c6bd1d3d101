// Colours the 32 cells of a word.
#version 460

layout(local_size_x = 8, local_size_y = 8) in;

layout(constant_id = 0) const int width = 1;
layout(constant_id = 1) const int height = 1;

// Packed sRGB texels.
layout(push_constant) uniform Palette {
    uint dead;
    uint alive;
};

layout(r32ui) readonly uniform uimage2D cells;
writeonly buffer Texels {
    uint texels[];
};

void main() {
    ivec2 word = ivec2(gl_GlobalInvocationID.xy);
    if (32 * word.x >= width || word.y >= height) {
        return;
    }
    uint bits = imageLoad(cells, word).r, off = dead, change = dead ^ alive;
    int first = word.y * width + 32 * word.x, count = width % 32 == 0 ? 32 : min(width - 32 * word.x, 32);
    for (int i = 0; i < count; i++) {
        texels[first + i] = off ^ change * (bits >> i & 1u);
    }
}
