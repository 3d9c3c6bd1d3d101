// Picks points evenly from the surface of an object. Surface.Uses feeds it.
#ifndef GEOMETRY_SURFACE_GLSL
#define GEOMETRY_SURFACE_GLSL

#include "common/math.glsl"
#include "geometry/table.glsl"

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

// If the surface deforms, the corners of its triangles in the tick before. Their w is 0 until there is one.
layout(rgba32f) readonly uniform image2D surfaceFormerCorners;

struct SurfacePoint {
    vec3 position, normal;
    vec3 move; // over the whole tick
};

vec4 surfaceVertex(uint vertex) {
    return vec4(surfacePositions[vertex][0], surfacePositions[vertex][1], surfacePositions[vertex][2], 1);
}

// Picks a triangle in proportion to its area, by a binary search of the cumulative distribution.
int pickTriangle(float random) {
    int low = 0, high = surfaceShares.length() - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (surfaceShares[middle] <= random)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Maps three random numbers to a point, at a time from 0 to 1 through the tick.
SurfacePoint surfacePoint(vec3 random, float time, bool deforms) {
    int index = pickTriangle(random.x);
    uvec4 triangle = surfaceTriangles[index];
    mat3x4 before = surfaceFrames[2u * triangle.w], after = surfaceFrames[2u * triangle.w + 1u];
    mat3x4 rows = before * (1.0 - time) + after * time;
    mat3x4 corners = mat3x4(surfaceVertex(triangle.x), surfaceVertex(triangle.y), surfaceVertex(triangle.z));
    vec3 a = corners[0] * rows, b = corners[1] * rows, c = corners[2] * rows;
    float fromA = sqrt(random.z); // the root spreads points evenly over the triangle (Turk 1990)

    SurfacePoint point;
    point.position = mix(a, mix(b, c, random.y), fromA);
    float winding = determinant(mat3(rows)) < 0.0 ? -1.0 : 1.0;
    point.normal = unit(cross(b - a, c - a)) * winding;
    vec3 weights = vec3(1.0 - fromA, fromA * (1.0 - random.y), fromA * random.y); // barycentric
    point.move = corners * weights * (after - before);
    if (deforms) {
        for (int i = 0; i < 3; i++) {
            vec4 former = imageLoad(surfaceFormerCorners, texelOf(3 * index + i));
            point.move += weights[i] * former.w * ((corners[i] - former) * before);
        }
    }
    return point;
}

#endif
