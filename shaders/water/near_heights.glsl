// Stores the y of the surface, which is drawn from above over the camera's near plane.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 rest;
layout(location = 2) flat in float patchValue;
layout(location = 0) out float height;

void main() {
    height = position.y;
    if (isBeyondOutline(position.xz, patchValue)) discard;
}
