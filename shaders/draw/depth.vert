// Places a mesh and nothing more.

#include "draw/instance.glsl"
#include "draw/view.glsl"

invariant gl_Position;

void main() {
    gl_Position = view.clipFromWorld * vec4(worldPosition(), 1.0);
}
