// Copies an image as Shadertoy would have it: with its bottom row first, and with sRGB values.

#include "common/half.glsl"
#include "common/srgb.glsl"

layout(constant_id = 0) const bool isLinear = false;

layout(location = 0) out vec4 texel;

uniform sampler2D source;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    place.y = textureSize(source, 0).y - 1 - place.y;
    texel = clampOverflow(texelFetch(source, place, 0));
    if (isLinear) texel.rgb = encodeSRGB(texel.rgb);
}
