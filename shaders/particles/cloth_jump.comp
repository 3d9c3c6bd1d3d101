// Turns a cloth about its origin, which has been teleported with its pins.
#include "particles/cloth.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f) readonly uniform image2D motions;
layout(rgba32f) writeonly uniform image2D nextPlaces;
layout(rgba32f) writeonly uniform image2D nextMotions;

layout(push_constant) uniform Jump {
    mat3x4 turn; // the rows of a rotation
    vec3 gain;   // metres a second, added to each velocity once it is turned
} jump;

void main() {
    ivec2 point = ivec2(gl_GlobalInvocationID.xy);
    if (!isOnGrid(point)) return;
    vec3 velocity = imageLoad(motions, point).xyz * mat3(jump.turn) + jump.gain;
    imageStore(nextPlaces, point, vec4(positionOf(point) * mat3(jump.turn), 0));
    imageStore(nextMotions, point, vec4(velocity, 0));
}
