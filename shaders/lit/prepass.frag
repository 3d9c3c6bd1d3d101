// Writes an opaque surface's normal and its motion on the screen.

#include "draw/surface.glsl"
#include "lit/motion.glsl"

layout(location = 7) in vec4 clipNow;
layout(location = 8) in vec4 clipBefore;
layout(location = 0) out vec4 normalAndRoughness;
layout(location = 1) out vec2 velocity;

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    normalAndRoughness = vec4(s.normal, s.roughness);
    velocity = velocityOf(clipNow, clipBefore);
    if (cutsOut && isHole(t)) discard;
}
