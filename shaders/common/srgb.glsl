// The sRGB transfer function (IEC 61966-2-1): a linear segment near black, then a power curve.
#ifndef COMMON_SRGB_GLSL
#define COMMON_SRGB_GLSL

// Takes a linear colour, from 0 to 1, to its encoded value.
vec3 encodeSRGB(vec3 linear) {
    vec3 curved = 1.055 * pow(max(linear, 0.0), vec3(1.0 / 2.4)) - 0.055;
    return mix(12.92 * linear, curved, greaterThan(linear, vec3(0.0031308)));
}

// The inverse of encodeSRGB.
vec3 decodeSRGB(vec3 encoded) {
    vec3 curved = pow(max(encoded + 0.055, 0.0) / 1.055, vec3(2.4));
    return mix(encoded / 12.92, curved, greaterThan(encoded, vec3(0.04045)));
}

#endif
