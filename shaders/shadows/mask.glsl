// The light whose shadow is being marked in the screen's mask.
#ifndef SHADOWS_MASK_GLSL
#define SHADOWS_MASK_GLSL

layout(push_constant) uniform Mask {
    vec4 light;   // its position, or with w = 0 the direction to it
    vec4 plane;   // that receives a planar shadow, facing the light
    vec4 channel; // its own in the mask
    float extent; // of finite volumes; or the height at which things lie on the plane
    uint firstIndex, baseVertex;
} mask;

float heightAbovePlane(vec3 position) {
    return dot(mask.plane, vec4(position, 1.0));
}

// Where the light throws a position on the plane, in homogeneous coordinates. If w < 0 it throws it away.
vec4 thrown(vec3 position) {
    return dot(mask.plane, mask.light) * vec4(position, 1.0) - heightAbovePlane(position) * mask.light;
}

#endif
