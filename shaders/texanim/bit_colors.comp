// Colours the 32 cells of a word.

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
    uint bits = imageLoad(cells, word).r;
    uint deadColor = dead;
    uint change = dead ^ alive; // the bits to flip for a live cell
    int first = word.y * width + 32 * word.x;
    int count = width % 32 == 0 ? 32 : min(width - 32 * word.x, 32);
    for (int i = 0; i < count; i++) {
        texels[first + i] = deadColor ^ change * (bits >> i & 1u);
    }
}
