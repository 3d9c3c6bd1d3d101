// What every shader that fills an image shares. Row 0 is the top, so v runs down.
#ifndef TEXANIM_FULLSCREEN_GLSL
#define TEXANIM_FULLSCREEN_GLSL

#include "texanim/coverage.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

// The texel that is being drawn.
ivec2 here() {
    return ivec2(gl_FragCoord.xy);
}

// The texel at an offset from this one, under the sampler's wrap.
vec4 tap(sampler2D image, vec2 offset) {
    return textureLod(image, (gl_FragCoord.xy + offset) / vec2(textureSize(image, 0)), 0.0);
}

#endif
