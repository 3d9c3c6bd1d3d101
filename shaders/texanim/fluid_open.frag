// Finds the cells that fluid may enter.
#include "texanim/fullscreen.glsl"

uniform sampler2D obstacles;

void main() {
    result = vec4(coverage(textureLod(obstacles, uv, 0.0)) < 0.5);
}
