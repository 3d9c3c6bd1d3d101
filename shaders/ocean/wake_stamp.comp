// Adds the change in a body's footprint to its wake field, with foam, under a 3×3 binomial filter.

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba32f) uniform image2D field;
layout(push_constant) uniform Stamp {
    ivec2 corner; // the texel of the field under the stamp's first
};

const int side = 48; // of the stamp, whose border is empty
readonly buffer Texels {
    vec2 texels[]; // metres of height, and foam
};

vec2 rowAt(int index) {
    return texels[index - 1] + 2.0 * texels[index] + texels[index + 1];
}

void main() {
    ivec2 inStamp = ivec2(gl_GlobalInvocationID.xy);
    if (inStamp != clamp(inStamp, 1, side - 2)) return;
    int index = side * inStamp.y + inStamp.x;
    vec2 stamp = (rowAt(index - side) + 2.0 * rowAt(index) + rowAt(index + side)) / 16.0;
    ivec2 texel = (corner + inStamp) & (imageSize(field) - 1);
    vec4 state = imageLoad(field, texel);
    imageStore(field, texel, vec4(state.x + stamp.x, state.y, max(state.z, stamp.y), state.w));
}
