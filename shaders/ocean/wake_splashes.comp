// Dents the local wake field by the last tick's splashes.

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) uniform image2D wakeField;
layout(push_constant) uniform Splashes {
    ivec2 corner; // the texel that was at the window's corner in that tick
};

#include "water/dents.glsl"

void main() {
    ivec2 inWindow = ivec2(gl_GlobalInvocationID.xy);
    ivec2 texel = (inWindow + corner) & (field.localSize - 1);
    imageStore(wakeField, texel, dented(imageLoad(wakeField, texel), inWindow));
}
