// What the shaders share that copy an image of each type to a thumbnail.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

// The texel of the source under this fragment.
ivec2 nearestTexel(ivec2 size) {
    return min(ivec2(uv * vec2(size)), size - 1);
}
