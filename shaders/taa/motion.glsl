// The motion buffer, for the shaders that draw into it and the one that reads it. A texel holds
//
// xy  its own motion since the last frame, in texture coordinates: what is left when the camera's share, at
//     the scene's depth, is taken away
// z   how reactive it is: from 0, where its colour lasts, to 1, where earlier frames are of no use
// w   1 if the motion is that of something that blends, and so is not in the depth buffer
#ifndef TAA_MOTION_GLSL
#define TAA_MOTION_GLSL

#include "draw/view.glsl"

// Each gives the last frame's clip space, with this frame's jitter.
uniform Reprojection {
    mat4 previousFromClip;
    mat4 previousFromSky; // from clip space too, for what is infinitely far
    mat4 previousFromWorld;
} reprojection;

uniform sampler2D sceneDepth;

// The texture coordinates and the depth of a point of clip space. One behind the camera is far off the
// screen.
vec3 placeOfClip(vec4 clip) {
    const float farOff = 1e3; // images' widths
    vec3 projected = clamp(clip.xyz * (1.0 / max(clip.w, 1e-20)), -farOff, farOff);
    return vec3(0.5 + 0.5 * projected.xy, projected.z);
}

// The place and the depth that a point of the depth buffer had in the last frame, if it stood still.
vec3 previousPlace(vec2 uv, float depth) {
    vec4 clip = vec4(2.0 * uv - 1.0, depth, 1.0);
    return placeOfClip(depth > 0.0 ? reprojection.previousFromClip * clip
                                   : reprojection.previousFromSky * clip);
}

// The own motion of what a pixel shows, given where that was in the last frame's clip space.
vec2 ownMotion(vec2 pixel, vec4 clipBefore) {
    float depth = texelFetch(sceneDepth, ivec2(pixel), 0).r;
    return previousPlace(pixel / view.size, depth).xy - placeOfClip(clipBefore).xy;
}

// The same, given its position in the last frame.
vec2 ownMotion(vec2 pixel, vec3 before) {
    return ownMotion(pixel, reprojection.previousFromWorld * vec4(before, 1.0));
}

// The texel, for a premultiplied blend, of something that gives a share of a pixel's colour. The pixel takes
// its motion if that is over half. One motion cannot serve two layers that slide over each other, so a pixel
// that shows both is reactive.
vec4 blendedMotion(vec2 motion, float share, float reactive) {
    const float visibleShare = 0.25, visibleSpeed = 0.25; // the second in pixels a frame
    float covers = step(0.5, share);
    float slides = saturate(length(motion * view.size) / visibleSpeed);
    float showsBoth = saturate(min(share, 1.0 - share) / visibleShare);
    return vec4(covers * motion, max(slides * showsBoth, reactive * saturate(share / visibleShare)), covers);
}

#endif
