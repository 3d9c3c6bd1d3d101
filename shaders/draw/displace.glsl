// Moves a vertex by its material's own shader. Call these only if isDisplaced.
#ifndef DRAW_DISPLACE_GLSL
#define DRAW_DISPLACE_GLSL

#include "common/math.glsl"
#include "draw/exchange.glsl"

// Where a point of the mesh goes, in this frame or in the last. All are in the mesh's space.
vec3 displacedPoint(vec3 point, vec3 pointNormal, bool inLastFrame) {
    tarn_exchange[0] = vec4(point, inLastFrame);
    tarn_exchange[1] = vec4(unit(pointNormal), 0.0);
    tarn_runGuest();
    return tarn_exchange[0].xyz;
}

// Displaces a vertex, and turns its normal and its tangent with the surface. The displacement's derivatives
// along the tangent plane are forward differences.
void displaceVertex(inout vec3 point, inout vec3 pointNormal, inout vec3 pointTangent) {
    mat3 basis = frameAround(unit(pointNormal));
    float spacing = max(1e-3, 1e-4 * length(point)); // at least a thousand steps of a float
    vec3 moved = displacedPoint(point, pointNormal, false);
    vec3 first = (displacedPoint(point + spacing * basis[0], pointNormal, false) - moved) / spacing;
    vec3 second = (displacedPoint(point + spacing * basis[1], pointNormal, false) - moved) / spacing;
    vec3 turned = cross(first, second);

    point = moved;
    pointNormal = turned == vec3(0) ? pointNormal : turned; // as where the surface is crushed to a line
    pointTangent = dot(pointTangent, basis[0]) * first + dot(pointTangent, basis[1]) * second;
}

#endif
