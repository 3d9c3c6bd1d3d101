// Squashes a mesh onto a plane, along the light.

#include "draw/attributes.glsl"
#include "draw/view.glsl"
#include "shadows/mask.glsl"

void main() {
    passAttributes();
    gl_Position = view.clipFromWorld * thrown(worldPosition());
}
