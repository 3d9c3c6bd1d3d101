// Stores how many pixels under the waterline each pixel's ray starts. It is negative in air.

#include "water/near_plane.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out float pixels;

void main() {
    pixels = pixelsUnderWater(uv);
}
