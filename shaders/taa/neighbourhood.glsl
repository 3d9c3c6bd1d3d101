// What temporal antialiasing reads from the 3×3 texels around a place. The rows are written out, so that each
// offset is a constant.
#ifndef TAA_NEIGHBOURHOOD_GLSL
#define TAA_NEIGHBOURHOOD_GLSL

#include "common/half.glsl"

// Luma and two chromas. A box along these axes fits a neighbourhood's colours better than one along RGB.
vec4 toYCoCg(vec4 c) {
    return vec4(0.25 * (c.r + c.b) + 0.5 * c.g, 0.5 * (c.r - c.b), 0.5 * c.g - 0.25 * (c.r + c.b), c.a);
}

vec4 fromYCoCg(vec4 c) {
    return vec4(c.x + c.y - c.z, c.x + c.z, c.x - c.y - c.z, c.a);
}

// All in YCoCg, with alpha.
struct Colors {
    vec4 nearest;      // the texel that the place lies in
    vec4 interpolated; // at the place itself
    vec4 least, greatest;
    float meanLuma, meanSquaredLuma;
};

float lumaVariance(Colors colors) {
    return max(colors.meanSquaredLuma - colors.meanLuma * colors.meanLuma, 0.0);
}

// The weights of the parabola through three texels, at an offset from the middle one. It blurs far less than
// a bilinear filter, which matters for a history that is resampled in every frame. Its slope is too low for
// sharp detail, which therefore lags behind a slow motion. `lead` steepens it for small offsets.
vec3 quadraticWeights(float offset, float lead) {
    float slope = 0.5 * offset * (1.0 + lead * (1.0 - 2.0 * abs(offset)));
    float bend = 0.5 * offset * offset;
    return vec3(bend - slope, 1.0 - 2.0 * bend, bend + slope);
}

vec4 addTexel(inout Colors sum, sampler2D image, ivec2 texel, float weight) {
    ivec2 inside = clamp(texel, ivec2(0), textureSize(image, 0) - 1);
    vec4 color = toYCoCg(clampOverflow(texelFetch(image, inside, 0)));
    sum.interpolated += weight * color;
    sum.least = min(sum.least, color);
    sum.greatest = max(sum.greatest, color);
    sum.meanLuma += color.x / 9.0;
    sum.meanSquaredLuma += color.x * color.x / 9.0;
    return color;
}

// Returns the row's middle texel.
vec4 addRow(inout Colors sum, sampler2D image, ivec2 middle, vec3 weights) {
    addTexel(sum, image, middle - ivec2(1, 0), weights.x);
    addTexel(sum, image, middle + ivec2(1, 0), weights.z);
    return addTexel(sum, image, middle, weights.y);
}

// The place is in texels.
Colors colorsAround(sampler2D image, vec2 place, float lead) {
    ivec2 texel = ivec2(floor(place));
    vec3 across = quadraticWeights(fract(place.x) - 0.5, lead);
    vec3 down = quadraticWeights(fract(place.y) - 0.5, lead);
    Colors sum = Colors(vec4(0), vec4(0), vec4(largestHalf), vec4(-largestHalf), 0.0, 0.0);
    addRow(sum, image, texel - ivec2(0, 1), across * down.x);
    addRow(sum, image, texel + ivec2(0, 1), across * down.z);
    sum.nearest = addRow(sum, image, texel, across * down.y);
    sum.interpolated = clamp(sum.interpolated, sum.least, sum.greatest); // a parabola overshoots at an edge
    return sum;
}

// Depth is reversed, so the nearest is the greatest. On a plane it is linear in the pixel's coordinates.
struct Depths {
    float middle, nearest, furthest;
    ivec2 nearestTexel;
    float bend;  // the greatest second difference through the middle, which is 0 on a plane
    float ridge; // the most by which the middle is nearer than both of two opposite neighbours
};

float addDepth(inout Depths sum, sampler2D image, ivec2 texel) {
    ivec2 inside = clamp(texel, ivec2(0), textureSize(image, 0) - 1);
    float depth = texelFetch(image, inside, 0).r;
    sum.nearestTexel = depth > sum.nearest ? inside : sum.nearestTexel;
    sum.nearest = max(sum.nearest, depth);
    sum.furthest = min(sum.furthest, depth);
    return depth;
}

void addOpposites(inout Depths sum, sampler2D image, ivec2 texel, ivec2 offset) {
    float a = addDepth(sum, image, texel + offset), b = addDepth(sum, image, texel - offset);
    sum.bend = max(sum.bend, abs(a + b - 2.0 * sum.middle));
    sum.ridge = max(sum.ridge, sum.middle - max(a, b));
}

Depths depthsAround(sampler2D image, ivec2 texel) {
    float middle = texelFetch(image, texel, 0).r;
    Depths sum = Depths(middle, middle, middle, texel, 0.0, 0.0);
    addOpposites(sum, image, texel, ivec2(1, 0));
    addOpposites(sum, image, texel, ivec2(0, 1));
    addOpposites(sum, image, texel, ivec2(1, 1));
    addOpposites(sum, image, texel, ivec2(1, -1));
    return sum;
}

#endif
