// Multiplies an image's colours by its alpha, so that filtering weighs each by how much of it there is.
#include "common/half.glsl"
#include "texanim/fullscreen.glsl"

uniform sampler2D source;

void main() {
    vec4 texel = texelFetch(source, here(), 0);
    result = fitHalf(vec4(texel.rgb * texel.a, texel.a));
}
