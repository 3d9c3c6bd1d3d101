// Angles of vectors that may be zero.
#ifndef COMMON_ANGLE_GLSL
#define COMMON_ANGLE_GLSL

// Like atan(y, x), but 0 at the origin, where that is undefined.
float polarAngle(float y, float x) {
    return atan(y, x == 0.0 && y == 0.0 ? 1.0 : x);
}

#endif
