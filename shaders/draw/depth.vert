// Places a mesh, for a pass that needs only its depth.

#include "draw/instance.glsl"
#include "draw/view.glsl"

layout(location = 0) in vec3 position;

invariant gl_Position;

void main() {
    gl_Position = view.clipFromWorld * vec4(vec4(position, 1.0) * worldFromMeshRows, 1.0);
}
