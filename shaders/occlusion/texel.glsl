// A texel of the ambient occlusion image, which has half the view's width and height.
#ifndef OCCLUSION_TEXEL_GLSL
#define OCCLUSION_TEXEL_GLSL

#include "draw/view.glsl"

struct OcclusionTexel {
    float depth;      // metres along the camera's axis
    float visibility; // the share of ambient light that arrives
};

// The visibility takes the place of the depth's lowest 8 bits, so that a filter gets both in one load.
uint packOcclusion(OcclusionTexel texel) {
    return floatBitsToUint(texel.depth) & ~0xffu | uint(255.0 * saturate(texel.visibility) + 0.5);
}

OcclusionTexel unpackOcclusion(uint bits) {
    return OcclusionTexel(uintBitsToFloat(bits & ~0xffu), float(bits & 0xffu) / 255.0);
}

// The metres that a texel spans at a depth.
float occlusionTexelSize(float depth) {
    return 2.0 * mix(depth, 1.0, view.orthographic) / view.pixelsPerMetre;
}

#endif
