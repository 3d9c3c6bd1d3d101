// Hands a fragment shader the attributes that its material needs.
#ifndef DRAW_ATTRIBUTES_GLSL
#define DRAW_ATTRIBUTES_GLSL

#define VARYING out
#include "common/math.glsl"
#include "draw/displace.glsl"
#include "draw/features.glsl"
#include "draw/instance.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tangent;
layout(location = 4) in vec4 color;

// The vertex in the mesh's space, once passAttributes has displaced it.
vec3 meshPosition;

vec3 worldPosition() {
    return vec4(meshPosition, 1.0) * worldFromMeshRows;
}

void passAttributes() {
    meshPosition = position;
    vec3 meshNormal = normal, meshTangent = tangent.xyz;
    if (isDisplaced) displaceVertex(meshPosition, meshNormal, meshTangent);
    fragmentPosition = worldPosition();

    // The cofactors turn normals as the inverse transpose does, up to a scale whose sign is the mirroring.
    mat3 axes = transpose(mat3(worldFromMeshRows));
    mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    float volume = dot(axes[0], cofactors[0]);
    float handedness = volume < 0.0 ? -1.0 : 1.0;
    // A scale of 0 takes all length from the normals round the rim. They point outwards, as with a tiny
    // scale.
    float thickness = volume == 0.0 ? 1e-4 * length(abs(axes[0]) + abs(axes[1]) + abs(axes[2])) : 0.0;
    fragmentNormal = unit(cofactors * meshNormal + thickness * (axes * meshNormal)) * handedness;

    if (hasMap(normalSlot)) fragmentTangent = vec4(unit(axes * meshTangent), tangent.w * handedness);
    if (hasVertexColors) fragmentColor = color;
    if (hasAnyMap || pattern != noPattern || hasSurfaceShader) fragmentUVs = uvs;
    if (mapping != uvMapping || pattern >= toyBallPattern) {
        bool inMetres = mapping == boxMapping || (mapping == uvMapping && pattern > toyBallPattern);
        vec3 scale = inMetres ? vec3(length(axes[0]), length(axes[1]), length(axes[2])) : vec3(1);
        localPosition = position * scale;
        if (mapping == boxMapping) localNormal = normal / max(scale, 1e-12);
    }
    // A surface shader's position in the mesh travels in whichever varying the mapping leaves free.
    if (hasSurfaceShader && mapping == boxMapping) fragmentTangent = vec4(position, 1.0);
    if (hasSurfaceShader && mapping != boxMapping) localNormal = position;
}

#endif
