// Motion vectors: how far a point has moved on the screen since the last frame.
#ifndef LIT_MOTION_GLSL
#define LIT_MOTION_GLSL

uniform Motion {
    mat4 previousClipFromWorld; // the last frame's camera, for positions relative to this frame's origin
    bool hasPreviousPositions;  // of meshes that deform
} motion;

// In texture coordinates, so that uv less the result is where the point was. One that was behind the camera
// came from far off the screen.
vec2 velocityOf(vec4 clipNow, vec4 clipBefore) {
    const float farOff = 1e4; // images' widths, which a half float holds
    vec2 moved = 0.5 * (clipNow.xy / clipNow.w - clipBefore.xy / max(clipBefore.w, 1e-20));
    return clamp(moved, -farOff, farOff);
}

#endif
