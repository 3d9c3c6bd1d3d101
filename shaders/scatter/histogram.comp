// Counts the 8-bit red, green, blue and luminance values of a picture.

#define ROWS 4
#include "common/srgb.glsl"
#include "scatter/bins.glsl"

layout(constant_id = 0) const bool holdsLight = false;

// The least light that has each sRGB byte, and then more than any.
readonly buffer Thresholds {
    float thresholds[];
};

// The power function is only close, so its neighbours settle it.
uint corrected(uint guess, float light) {
    return guess + uint(light >= thresholds[guess + 1u]) - uint(light < thresholds[guess]);
}

void countTexel(vec4 texel) {
    vec3 color = clamp(mix(texel.rgb, vec3(0), isnan(texel.rgb)), 0.0, 1.0);
    uvec3 bytes = min(uvec3(255.0 * (holdsLight ? encodeSRGB(color) : color) + 0.5), 255u);
    if (holdsLight)
        bytes = uvec3(corrected(bytes.r, color.r), corrected(bytes.g, color.g), corrected(bytes.b, color.b));
    atomicAdd(tally[0][bytes.r], 1u);
    atomicAdd(tally[1][bytes.g], 1u);
    atomicAdd(tally[2][bytes.b], 1u);
    atomicAdd(tally[3][(54u * bytes.r + 183u * bytes.g + 19u * bytes.b) >> 8], 1u);
}
