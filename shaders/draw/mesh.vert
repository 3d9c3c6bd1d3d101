// Places a mesh that has a material.

#include "draw/attributes.glsl"
#include "draw/view.glsl"

invariant gl_Position;

void main() {
    passAttributes();
    gl_Position = view.clipFromWorld * vec4(worldPosition(), 1.0);
    if (isThin) gl_PointSize = 1.0;
}
