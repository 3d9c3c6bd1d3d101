// Weights straight colours by their alpha, so that the colour of a transparent texel tints nothing.
#ifndef TEXANIM_ALPHA_WEIGHTS_GLSL
#define TEXANIM_ALPHA_WEIGHTS_GLSL

// How much a texel's colour counts. It is never quite 0, so that where all are transparent, all count alike.
float weightOf(vec4 texel) {
    return clamp(texel.a, 0.0, 1.0) + 1e-5;
}

// A neighbour's value for a kernel that is centred on `own`. As far as the neighbour is more transparent, it
// takes own's value.
vec4 alphaWeighted(vec4 own, vec4 neighbour) {
    return mix(own, neighbour, min(weightOf(neighbour) / weightOf(own), 1.0));
}

// Like mix, with each colour weighted by its alpha.
vec4 weightedMix(vec4 a, vec4 b, float share) {
    float colorShare = share * weightOf(b) / mix(weightOf(a), weightOf(b), share);
    return vec4(mix(a.rgb, b.rgb, colorShare), mix(a.a, b.a, share));
}

#endif
