// What is seen through glass: a copy of the frame, refracted and blurred.
#ifndef PHYSICAL_BACKDROP_GLSL
#define PHYSICAL_BACKDROP_GLSL

#include "common/half.glsl"
#include "physical/bsdf.glsl"

// All that lies behind the nearest glass, premultiplied, with mip levels.
uniform sampler2D backdrop;

// A level under a cubic B-spline, which hides its texels, from four bilinear taps (Sigg and Hadwiger 2005).
vec4 smoothLevel(vec2 uv, float level) {
    vec2 size = max(floor(view.size * exp2(-level)), 1.0);
    vec2 place = uv * size - 0.5;
    vec2 t = fract(place), u = 1.0 - t;
    // Of the four texels along an axis: the weight of each outer one, and of each pair.
    vec2 first = u * u * u / 6.0, last = t * t * t / 6.0;
    vec2 lowPair = first + 2.0 / 3.0 - t * t * (1.0 - 0.5 * t), highPair = 1.0 - lowPair;
    vec2 low = (floor(place) + 0.5 - first / lowPair) / size;
    vec2 high = (floor(place) + 1.5 + last / highPair) / size;
    vec4 upper =
        mix(textureLod(backdrop, low, level), textureLod(backdrop, vec2(high.x, low.y), level), highPair.x);
    vec4 lower =
        mix(textureLod(backdrop, vec2(low.x, high.y), level), textureLod(backdrop, high, level), highPair.x);
    return mix(upper, lower, highPair.y);
}

// The backdrop blurred over about 2^level pixels. At level 0 it is sharp.
vec4 blurredBackdrop(vec2 uv, float level) {
    level = min(level, float(textureQueryLevels(backdrop) - 1));
    vec4 finer = level < 1.0 ? textureLod(backdrop, uv, 0.0) : smoothLevel(uv, floor(level));
    return clampOverflow(mix(finer, smoothLevel(uv, floor(level) + 1.0), fract(level)));
}

// Where in the image a ray comes out, once Snell's law has bent it and it has crossed the thickness.
vec2 exitOf(Surface s, vec3 toEye, float ior) {
    vec3 exit = s.position + layers.thickness * refract(-toEye, s.normal, 1.0 / max(ior, 1.0));
    vec4 clip = view.clipFromWorld * vec4(exit, 1.0);
    return 0.5 + 0.5 * clip.xy / max(clip.w, 1e-9);
}

vec4 seenThrough(Surface s, vec3 toEye) {
    // A microfacet tilts by about alpha, and turns a ray by that times (ior - 1). What lies behind is taken
    // to be as far from the glass as the eye is, which halves the angle that the eye sees.
    float ior = s.material.ior;
    float radians = 0.5 * square(s.roughness) * (ior - 1.0);
    float pixelsPerRadian = view.orthographic > 0.0 ? view.size.y : view.pixelsPerMetre;
    float level = log2(1.0 + radians * pixelsPerRadian);
    vec4 seen = blurredBackdrop(exitOf(s, toEye, ior), level);
    if (disperses) {
        // The Abbe number is (ior - 1) over the difference between the indices of blue and of red.
        float halfSpread = 0.5 * (ior - 1.0) * material.dispersion / 20.0;
        seen.r = blurredBackdrop(exitOf(s, toEye, ior - halfSpread), level).r;
        seen.b = blurredBackdrop(exitOf(s, toEye, ior + halfSpread), level).b;
    }
    return seen;
}

#endif
