// Shows a state as it is.
#version 460
#include "texanim/picture.glsl"

uniform sampler2D source;

void main() {
    result = texelFetch(source, here(), 0);
}
