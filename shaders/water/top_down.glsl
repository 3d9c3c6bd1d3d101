// A mesh seen from above the local field. In the field's space, x and z run from -1 to 1 across it, and y is
// in metres above the level.
#ifndef WATER_TOP_DOWN_GLSL
#define WATER_TOP_DOWN_GLSL

layout(push_constant) uniform TopDown {
    mat3x4 fieldFromMeshRows;
    uint firstIndex, baseVertex;
    float depthPerMetre; // takes y to depth; its sign chooses the side of the level that is not clipped
    float halfTexel;     // in the field's space
};

vec3 inField(vec3 position) {
    return vec4(position, 1.0) * fieldFromMeshRows;
}

#endif
