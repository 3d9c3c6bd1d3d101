// A mesh seen from above the local field. In the plan, x and z run from -1 to 1 across the field, and y is
// in metres above the level.
#ifndef WATER_PLAN_GLSL
#define WATER_PLAN_GLSL

layout(push_constant) uniform Stamp {
    mat3x4 planFromMeshRows;
    uint firstIndex, baseVertex;
    float depthPerMetre;
    float halfTexel;
};

vec3 inPlan(vec3 position) {
    return vec4(position, 1.0) * planFromMeshRows;
}

#endif
