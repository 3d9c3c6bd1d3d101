// Picks points evenly from the surface of an object. Surface.Uses feeds it.
#ifndef GEOMETRY_SURFACE_GLSL
#define GEOMETRY_SURFACE_GLSL

#include "common/math.glsl"

readonly buffer SurfacePositions {
    float surfacePositions[][3];
};
readonly buffer SurfaceTriangles {
    uvec4 surfaceTriangles[]; // three vertices, and the mesh
};
readonly buffer SurfaceShares {
    float surfaceShares[]; // of the whole area, up to and with each triangle
};
readonly buffer SurfaceFrames {
    mat3x4 surfaceFrames[]; // the rows of each mesh's matrix, at the start of the tick and at its end
};

vec3 surfaceCorner(uint vertex, mat3x4 rows) {
    return vec4(surfacePositions[vertex][0], surfacePositions[vertex][1], surfacePositions[vertex][2], 1) *
           rows;
}

// Maps three random numbers to a point, at a time from 0 to 1 through the tick.
vec3 surfacePoint(vec3 random, float time, out vec3 normal) {
    int low = 0, high = surfaceShares.length() - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (surfaceShares[middle] <= random.x)
            low = middle + 1;
        else
            high = middle;
    }
    uvec4 triangle = surfaceTriangles[low];
    mat3x4 rows = surfaceFrames[2u * triangle.w] * (1.0 - time) + surfaceFrames[2u * triangle.w + 1u] * time;
    vec3 a = surfaceCorner(triangle.x, rows), b = surfaceCorner(triangle.y, rows),
         c = surfaceCorner(triangle.z, rows);
    normal = unit(cross(b - a, c - a)) * (determinant(mat3(rows)) < 0.0 ? -1.0 : 1.0);
    return mix(a, mix(b, c, random.y), sqrt(random.z));
}

#endif
