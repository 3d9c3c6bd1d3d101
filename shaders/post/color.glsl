// The sRGB transfer function.
#ifndef POST_COLOR_GLSL
#define POST_COLOR_GLSL

vec3 encodeSRGB(vec3 c) {
    vec3 curved = 1.055 * pow(max(c, 0.0), vec3(1.0 / 2.4)) - 0.055;
    return mix(12.92 * c, curved, greaterThan(c, vec3(0.0031308)));
}

vec3 decodeSRGB(vec3 c) {
    vec3 curved = pow(max(c + 0.055, 0.0) / 1.055, vec3(2.4));
    return mix(c / 12.92, curved, greaterThan(c, vec3(0.04045)));
}

#endif
