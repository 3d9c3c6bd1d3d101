// Counts the 8-bit red, green, blue and luminance values of an image.

#define ROWS 4
#include "common/srgb.glsl"
#include "scatter/bins.glsl"

layout(constant_id = 0) const bool isLinear = false; // so it must be encoded as sRGB

// The least linear value that has each sRGB byte, and then more than any.
readonly buffer Thresholds {
    float thresholds[];
};

// pow is only approximate, so a byte can be one out. The exact thresholds on either side correct it.
uint corrected(uint guess, float linear) {
    return guess + uint(linear >= thresholds[guess + 1u]) - uint(linear < thresholds[guess]);
}

void countTexel(vec4 texel) {
    vec3 color = clamp(mix(texel.rgb, vec3(0), isnan(texel.rgb)), 0.0, 1.0);
    uvec3 bytes = min(uvec3(255.0 * (isLinear ? encodeSRGB(color) : color) + 0.5), 255u);
    if (isLinear)
        bytes = uvec3(corrected(bytes.r, color.r), corrected(bytes.g, color.g), corrected(bytes.b, color.b));
    atomicAdd(groupCounts[0][bytes.r], 1u);
    atomicAdd(groupCounts[1][bytes.g], 1u);
    atomicAdd(groupCounts[2][bytes.b], 1u);
    // Rec. 709's weights, in 256ths.
    atomicAdd(groupCounts[3][(54u * bytes.r + 183u * bytes.g + 19u * bytes.b) >> 8], 1u);
}
