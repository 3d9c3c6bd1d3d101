// Places a mesh whose material has physical lobes.

#include "draw/attributes.glsl"
#include "draw/view.glsl"

layout(location = 7) out float metresPerUnit; // along the normal, for a thickness

invariant gl_Position;

void main() {
    passAttributes();
    gl_Position = view.clipFromWorld * vec4(worldPosition(), 1.0);
    if (isThin) gl_PointSize = 1.0;

    // The physical maps and anisotropy need these, whatever the other maps do.
    mat3 axes = transpose(mat3(worldFromMeshRows));
    fragmentUVs = uvs;
    if (mapping == uvMapping && !hasMap(normalSlot))
        fragmentTangent = vec4(unit(axes * tangent.xyz), determinant(axes) < 0.0 ? -tangent.w : tangent.w);
    metresPerUnit = length(axes * unit(normal));
}
