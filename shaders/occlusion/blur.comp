// Averages ambient occlusion over the 3×3 texels that share out the slices, leaving out other surfaces.

#include "occlusion/texel.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

layout(r32ui) readonly uniform uimage2D noisy;
layout(r32ui) writeonly uniform uimage2D blurred;

OcclusionTexel texelAt(ivec2 texel) {
    return unpackOcclusion(imageLoad(noisy, clamp(texel, ivec2(0), imageSize(noisy) - 1)).r);
}

// The weighted sum of two opposite neighbours, and the sum of their weights. A neighbour counts if its depth
// is close to the middle's, or if the three lie in a line, as on a steep slope.
vec2 pairAround(ivec2 texel, float depth, ivec2 offset) {
    const float toleratedTexels = 8.0;
    OcclusionTexel a = texelAt(texel + offset), b = texelAt(texel - offset);
    vec2 gaps = vec2(a.depth, b.depth) - depth;
    gaps = min(abs(gaps), abs(gaps.x + gaps.y));
    vec2 weights = clamp(2.0 - 2.0 * gaps / (toleratedTexels * occlusionTexelSize(depth)), 0.0, 1.0);
    return vec2(dot(weights, vec2(a.visibility, b.visibility)), weights.x + weights.y);
}

void main() {
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(blurred) - 1);
    OcclusionTexel middle = texelAt(texel);
    vec2 sum = vec2(middle.visibility, 1.0);
    sum += pairAround(texel, middle.depth, ivec2(1, 0));
    sum += pairAround(texel, middle.depth, ivec2(0, 1));
    sum += pairAround(texel, middle.depth, ivec2(1, 1));
    sum += pairAround(texel, middle.depth, ivec2(1, -1));
    middle.visibility = sum.x / sum.y;
    imageStore(blurred, texel, uvec4(packOcclusion(middle)));
}
