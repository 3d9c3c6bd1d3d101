// Reads ambient occlusion for a point of the camera's opaque objects.
#ifndef OCCLUSION_LOOKUP_GLSL
#define OCCLUSION_LOOKUP_GLSL

#include "draw/lights.glsl"
#include "occlusion/texel.glsl"

// A storage image, as the lit shaders have few samplers to spare.
layout(r32ui) readonly uniform uimage2D ambientOcclusion;

// One texel's weighted visibility, and its weight, which falls as its depth differs from a point's.
vec2 weighedOcclusion(ivec2 texel, float bilinearWeight, float depth) {
    ivec2 inside = clamp(texel, ivec2(0), imageSize(ambientOcclusion) - 1);
    OcclusionTexel found = unpackOcclusion(imageLoad(ambientOcclusion, inside).r);
    float gap = (found.depth - depth) / occlusionTexelSize(depth); // in texels
    return vec2(found.visibility, 1.0) * bilinearWeight / (1.0 + gap * gap);
}

// The share of ambient light that reaches a position, seen at a place in pixels. It is a joint bilateral
// upsampling (Kopf et al. 2007), so nothing bleeds across a silhouette.
float ambientVisibility(vec2 pixel, vec3 position) {
    if (!hasAmbientOcclusion) return 1.0;
    // What is too thin for the image has no texel near its depth. This weight then leaves it unoccluded.
    const float openWeight = 1e-3;
    float depth = dot(view.eye - position, view.back);
    vec2 place = pixel / view.size * vec2(imageSize(ambientOcclusion)) - 0.5;
    ivec2 corner = ivec2(floor(place));
    vec2 far = fract(place), near = 1.0 - far;
    vec2 sum = vec2(openWeight);
    sum += weighedOcclusion(corner, near.x * near.y, depth);
    sum += weighedOcclusion(corner + ivec2(1, 0), far.x * near.y, depth);
    sum += weighedOcclusion(corner + ivec2(0, 1), near.x * far.y, depth);
    sum += weighedOcclusion(corner + ivec2(1, 1), far.x * far.y, depth);
    return sum.x / sum.y;
}

#endif
