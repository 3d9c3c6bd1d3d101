// The copy of the opaque scene that lies behind the water.
#ifndef WATER_BEHIND_GLSL
#define WATER_BEHIND_GLSL

#include "common/half.glsl"
#include "draw/fog.glsl"

// The HDR colour and the depth of the scene before the water is drawn.
uniform sampler2D sceneColor, sceneDepth;

vec3 sceneColorAt(vec2 uv) {
    return clampOverflow(textureLod(sceneColor, uv, 0.0).rgb);
}

// Depth is reversed, so the sky has 0.
float sceneDepthAt(vec2 uv) {
    return textureLod(sceneDepth, uv, 0.0).r;
}

// The position of what the scene shows at a point of the screen. The sky is placed far away, but at a finite
// distance.
vec3 scenePositionAt(vec2 uv) {
    const float skyDistance = 1e4, leastDepth = 1e-9;
    float depth = sceneDepthAt(uv);
    if (view.orthographic > 0.0 && depth == 0.0) return unproject(uv, 0.0) - skyDistance * view.back;
    return unproject(uv, max(depth, leastDepth));
}

// The scene's colour, for something at a position in the water. It was fogged as if it stood in air, so this
// takes the fog off. Where too little came through to recover, it fades to another colour.
vec3 unfoggedColorAt(vec2 uv, vec3 position, vec3 otherwise) {
    const float leastClear = 0.02; // a half float has about three digits
    float clear = transmittanceFrom(position);
    vec3 dimmed = max(sceneColorAt(uv) - lighting.fogColor * (1.0 - clear), 0.0);
    return (dimmed + otherwise * max(leastClear - clear, 0.0)) / max(clear, leastClear);
}

// The texture coordinates at which a position appears.
vec2 screenUV(vec3 position) {
    vec4 clip = view.clipFromWorld * vec4(position, 1.0);
    return 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6);
}

#endif
