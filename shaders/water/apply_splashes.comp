// Dents the local field by the last tick's splashes, and adds foam there.

#include "water/dents.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) uniform image2D local;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    imageStore(local, texel, dented(imageLoad(local, texel), texel));
}
