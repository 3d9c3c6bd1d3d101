// Hands the texels of a texture to a function scatter that is defined later.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_TEXEL_GLSL
#define SCATTER_TEXEL_GLSL

#include "scatter/fragment.glsl"

uniform sampler2D texels;

void scatter(inout Fragment f);

void main() {
    countFragment();
    meetsCamera = joinsScene;
    vec2 extent = vec2(textureSize(texels, 0));
    vec2 texel = gl_FragCoord.xy + draw.jitter;
    vec2 uv = texel / extent;
    vec4 color = job.oversample > 1.0 ? textureLod(texels, uv, 0.0) : texelFetch(texels, ivec2(texel), 0);

    // Each starts a metre before the camera, with the texture stretched over the target.
    vec2 slope = (uv - 0.5) * view.size / view.pixelsPerMetre;
    vec3 position = view.eye - job.origin + slope.x * view.right - slope.y * view.up - view.back;
    born = plainFragment(texel * (job.size / extent), 1.0, position, color);
    born.uv = uv;

    Fragment f = born;
    scatter(f);
    emit(f);
}

#endif
