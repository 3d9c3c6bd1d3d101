// How a texture of any colour serves as a mask.
#ifndef TEXANIM_COVERAGE_GLSL
#define TEXANIM_COVERAGE_GLSL

// How bright and opaque a texel is.
float coverage(vec4 texel) {
    return max(texel.r, max(texel.g, texel.b)) * texel.a;
}

#endif
