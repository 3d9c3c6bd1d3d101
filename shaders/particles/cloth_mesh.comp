// Writes the vertices that a cloth is drawn from: its points, or for a rope a ring around each.
#include "particles/cloth.glsl"

layout(local_size_x = 64) in;

layout(rgba32f) readonly uniform image2D previousPlaces; // at the start of the last tick

buffer Positions {
    float positions[][3];
};
buffer Normals {
    float normals[][3];
};
buffer Tangents {
    vec4 tangents[];
};

layout(push_constant) uniform Mesh {
    mat3x4 turn;      // the rows of a rotation about the origin, by a teleport that no tick has applied
    vec3 origin;      // the cloth's, from its object's
    float blend;      // from the previous positions to the present ones
    vec3 originShift; // how far the origin moved between them
    float radius;     // of a rope
    vec3 facing;      // the flat cloth's normal
    int ring;         // the vertices around a rope, of which the last repeats the first; 1 for a sheet
    int first;        // the cloth's first vertex in the buffers
} mesh;

vec3 interpolated(ivec2 point) {
    point = clamp(point, ivec2(0), imageSize(places) - 1);
    vec3 previous = imageLoad(previousPlaces, point).xyz - mesh.originShift;
    return mix(previous, positionOf(point), mesh.blend) * mat3(mesh.turn);
}

void main() {
    int vertex = int(gl_GlobalInvocationID.x);
    int index = vertex / mesh.ring;
    int columns = imageSize(places).x;
    ivec2 point = ivec2(index % columns, index / columns);
    if (!isOnGrid(point)) return;
    vec3 position = mesh.origin + interpolated(point);
    vec3 across = interpolated(point + ivec2(1, 0)) - interpolated(point - ivec2(1, 0));
    vec3 down = interpolated(point + ivec2(0, 1)) - interpolated(point - ivec2(0, 1));
    vec3 normal = unit(cross(down, across));
    vec3 tangent = unit(across);
    if (mesh.ring > 1) {
        float angle = 2.0 * pi * float(vertex - index * mesh.ring) / float(mesh.ring - 1);
        vec3 lengthwise = unit(across + down); // one of the two is zero
        vec3 side = unit(cross(mesh.facing, lengthwise));
        normal = cos(angle) * cross(lengthwise, side) + sin(angle) * side;
        tangent = cross(normal, lengthwise);
        position += mesh.radius * normal;
    }
    if (dot(normal, normal) < 0.5) normal = mesh.facing; // crumpled to nothing
    positions[mesh.first + vertex] = float[3](position.x, position.y, position.z);
    normals[mesh.first + vertex] = float[3](normal.x, normal.y, normal.z);
    tangents[mesh.first + vertex] = vec4(tangent, 1);
}
