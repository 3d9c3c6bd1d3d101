// What the shaders share that copy an image of each type to a thumbnail.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

ivec2 nearestOf(ivec2 size) {
    return min(ivec2(uv * vec2(size)), size - 1);
}
