// Strings a rope between its two pins, along a curve that the host has worked out.

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f) writeonly uniform image2D nextPlaces;
layout(rgba32f) writeonly uniform image2D nextMotions;

readonly buffer Curve {
    vec4 curve[][2]; // xyz is a point's position at the start of the tick, and at its end
};

layout(push_constant) uniform Start {
    float time; // from 0 to 1 through the tick
} start;

void main() {
    ivec2 point = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(point, imageSize(nextPlaces)))) return;
    int index = point.x + point.y; // one of the two is zero
    imageStore(nextPlaces, point, mix(curve[index][0], curve[index][1], start.time));
    imageStore(nextMotions, point, vec4(0));
}
