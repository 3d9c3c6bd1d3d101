// Lays a cloth out flat.
#include "common/hash.glsl"
#include "particles/cloth_settings.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f) writeonly uniform image2D nextPlaces;
layout(rgba32f) writeonly uniform image2D nextMotions;

layout(push_constant) uniform Start {
    float time; // from 0 to 1 through the tick
} start;

void main() {
    ivec2 point = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(point, imageSize(nextPlaces)))) return;
    // A perfectly flat sheet would never buckle, so give each point up to 5 mm/s along the normal.
    vec3 velocity = vec3(0, 0, 0.01 * (unitFloat(hash(uvec2(point))) - 0.5)) * mat3(cloth.frameAfter);
    imageStore(nextPlaces, point, vec4(restPosition(point, start.time), 0));
    imageStore(nextMotions, point, vec4(velocity, 0));
}
