// The part of a line of sight that lies in a light's beam. Sampling only that part keeps a beam's edges
// sharp, and finds one that is thinner than a slice.
#ifndef VOLUMETRIC_BEAMS_GLSL
#define VOLUMETRIC_BEAMS_GLSL

#include "draw/lights.glsl"

// A span has the least and the greatest distance along a line, and is empty if the first is the greater.

// Cuts a span to where height + distance × slope is above 0.
vec2 cutByPlane(vec2 span, float height, float slope) {
    slope = abs(slope) < 1e-12 ? 1e-12 : slope;
    float crossing = -height / slope;
    return slope > 0.0 ? vec2(max(span.x, crossing), span.y) : vec2(span.x, min(span.y, crossing));
}

// The offset leads from the light to where the line starts.
vec2 cutByFrustum(vec2 span, Light projector, vec3 offset, vec3 direction) {
    mat3 axes = mat3(projector.right, projector.up, -projector.back);
    vec3 start = offset * axes, pace = direction * axes;
    span = cutByPlane(span, start.z, pace.z);
    if (projector.type == orthographicProjector) {
        start.z = 1.0;
        pace.z = 0.0;
    }
    span = cutByPlane(span, start.z - start.x, pace.z - pace.x);
    span = cutByPlane(span, start.z + start.x, pace.z + pace.x);
    span = cutByPlane(span, start.z - start.y, pace.z - pace.y);
    return cutByPlane(span, start.z + start.y, pace.z + pace.y);
}

// A point is in the double cone where its distance along the axis, squared, exceeds the square of the cone's
// cosine times its distance from the apex. Along a line that is a quadratic.
vec2 cutByCone(vec2 span, Light spot, vec3 offset, vec3 direction) {
    float cosine = -spot.coneOffset / spot.coneScale;
    float along = -dot(offset, spot.back), rate = -dot(direction, spot.back);
    float a = square(rate) - square(cosine);
    a = abs(a) < 1e-7 ? 1e-7 : a;
    float b = along * rate - square(cosine) * dot(offset, direction);
    float c = square(along) - square(cosine) * dot(offset, offset);
    float root = sqrt(max(b * b - a * c, 0.0)) / abs(a);
    vec2 roots = -b / a + vec2(-root, root);
    // A line that is steeper than the cone's side runs on inside it for ever, one way or the other.
    vec2 inside = a < 0.0 ? roots : rate > 0.0 ? vec2(roots.y, span.y) : vec2(span.x, roots.x);
    vec2 cut = cutByPlane(vec2(max(span.x, inside.x), min(span.y, inside.y)), along, rate);
    return cosine > 0.05 ? cut : span; // a wider one has no beam to speak of
}

vec2 cutByBeam(vec2 span, Light light, vec3 offset, vec3 direction) {
    if (light.type == spotLight) span = cutByCone(span, light, offset, direction);
    if (hasProjectors && light.type >= perspectiveProjector)
        span = cutByFrustum(span, light, offset, direction);
    return span;
}

#endif
