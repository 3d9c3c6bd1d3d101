// Where the instance that is being drawn lies. A gpuscene.List gives the index of its record.
#ifndef DRAW_INSTANCE_GLSL
#define DRAW_INSTANCE_GLSL

#include "draw/table.glsl"

layout(location = 8) in uint instance;

// A record is four vectors: the rows of the matrix from the mesh to the world; then, in xyz, what a float
// rounded off their translation, and in w a serial number that tells the record's holders apart.
uniform texture2D instanceTable;

// The point of the world that positions are relative to.
uniform Origin {
    vec3 high, low;
} origin;

vec4 instanceVector(texture2D table, int which) {
    return tableAt(table, 4 * int(instance) + which);
}

// The rows of the instance's matrix, as a table has it. A point multiplies them from the left.
mat3x4 instanceRows(texture2D table) {
    vec4 x = instanceVector(table, 0), y = instanceVector(table, 1), z = instanceVector(table, 2);
    vec3 translation = relativeTo(origin.high, origin.low, vec3(x.w, y.w, z.w), instanceVector(table, 3).xyz);
    return mat3x4(x.xyz, translation.x, y.xyz, translation.y, z.xyz, translation.z);
}

mat3x4 worldFromMeshRows = instanceRows(instanceTable);

#endif
