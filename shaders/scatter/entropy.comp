// The entropy of a picture's luminance, in bits.

layout(local_size_x = 1) in;

readonly buffer Counts {
    uint counts[][256];
};
writeonly buffer Entropy {
    float entropy[];
};

const int luminanceRow = 3;

void main() {
    uint total = 0u;
    for (int bin = 0; bin < 256; bin++)
        total += counts[luminanceRow][bin];
    float bits = 0.0;
    for (int bin = 0; bin < 256; bin++) {
        uint count = counts[luminanceRow][bin];
        if (count > 0u && count < total)
            bits += float(count) / float(total) * log2(float(total) / float(count));
    }
    entropy[0] = bits;
}
