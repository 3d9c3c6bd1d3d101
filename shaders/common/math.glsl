// Small functions that many shaders need.
#ifndef COMMON_MATH_GLSL
#define COMMON_MATH_GLSL

const float pi = 3.14159265359;

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

float square(float x) {
    return x * x;
}

// Of a linear colour with the primaries of Rec. 709.
float luminance(vec3 color) {
    return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

// Like normalize, but a zero vector stays zero instead of becoming NaN.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

// An orthonormal basis. Its columns are two tangents, then the normal.
mat3 frameAround(vec3 normal) {
    vec3 tangent = unit(cross(abs(normal.y) < 0.99 ? vec3(0, 1, 0) : vec3(1, 0, 0), normal));
    return mat3(tangent, cross(normal, tangent), normal);
}

// Point i of count, spread evenly over the unit disc by the golden angle (Vogel's spiral).
vec2 spiral(int i, int count) {
    const float goldenAngle = 2.39996323; // radians
    float angle = goldenAngle * float(i);
    return sqrt((float(i) + 0.5) / float(count)) * vec2(cos(angle), sin(angle));
}

#endif
