// Shows a state as it is.
#include "common/half.glsl"
#include "texanim/fullscreen.glsl"

uniform sampler2D source;

void main() {
    result = fitHalf(texelFetch(source, here(), 0));
}
