// Marks the pixels that pass the stencil test.

#include "shadows/mask.glsl"

layout(location = 0) out vec4 marked;

void main() {
    marked = mask.channel;
}
