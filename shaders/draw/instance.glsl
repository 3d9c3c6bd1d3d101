// The inputs that every mesh is drawn from.
#ifndef DRAW_INSTANCE_GLSL
#define DRAW_INSTANCE_GLSL

layout(location = 0) in vec3 position;
layout(location = 8) in mat3x4 worldFromMeshRows;

vec3 worldPosition() {
    return vec4(position, 1.0) * worldFromMeshRows;
}

#endif
