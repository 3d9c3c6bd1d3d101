// Keeps colours within the range of a half float. What overflows one is stored as the largest half by some
// devices, as infinity by others, and as NaN by SwiftShader.
#ifndef COMMON_HALF_GLSL
#define COMMON_HALF_GLSL

const float largestHalf = 65504.0;

// Clamps a colour that is about to be stored. NaN becomes 0.
vec4 fitHalf(vec4 color) {
    return clamp(mix(color, vec4(0), isnan(color)), -largestHalf, largestHalf);
}

vec3 fitHalf(vec3 color) {
    return fitHalf(vec4(color, 0.0)).rgb;
}

// Clamps a colour that was read from a blended image, as blending can overflow whatever shaders write. NaN
// counts as overflow: filtering an infinity makes it, too.
vec4 clampOverflow(vec4 texel) {
    return min(mix(texel, vec4(largestHalf), isnan(texel)), largestHalf);
}

vec3 clampOverflow(vec3 texel) {
    return clampOverflow(vec4(texel, 0.0)).rgb;
}

#endif
