// Shows a state as it is.
#version 460
#include "common/half.glsl"
#include "texanim/picture.glsl"

uniform sampler2D source;

void main() {
    result = fitHalf(texelFetch(source, here(), 0));
}
