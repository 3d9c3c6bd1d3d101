// Weighs straight colours by their alpha, so that the colour of a clear texel tints nothing.
#ifndef TEXANIM_WEIGHTS_GLSL
#define TEXANIM_WEIGHTS_GLSL

// How much a texel's colour counts. It is never quite 0, so that where all are clear, all count alike.
float weightOf(vec4 texel) {
    return clamp(texel.a, 0.0, 1.0) + 1e-5;
}

// A neighbour as the texel that is being drawn sees it: as far as it is clearer, it has that one's colour.
vec4 seenFrom(vec4 own, vec4 neighbour) {
    return mix(own, neighbour, min(weightOf(neighbour) / weightOf(own), 1.0));
}

// Like mix, with each colour weighted by its alpha.
vec4 weightedMix(vec4 a, vec4 b, float share) {
    float colorShare = share * weightOf(b) / mix(weightOf(a), weightOf(b), share);
    return vec4(mix(a.rgb, b.rgb, colorShare), mix(a.a, b.a, share));
}

#endif
