// Finds which part of the camera's near plane is in water, from a height map of the surface's own mesh.
#ifndef WATER_NEAR_PLANE_GLSL
#define WATER_NEAR_PLANE_GLSL

#include "draw/view.glsl"
#include "water/hulls.glsl"

uniform sampler2D nearHeights; // from water/near_heights.glsl

// The y of the surface over a point. Not every device filters 32-bit floats, so this interpolates by itself.
float nearSurfaceY(vec2 xz) {
    vec2 size = vec2(textureSize(nearHeights, 0));
    vec2 texel = clamp(vec4(xz, 1, 0) * sea.nearHeightsFromWorld * size - 0.5, vec2(0), size - 1.001);
    ivec2 low = ivec2(texel);
    vec2 f = texel - vec2(low);
    float top = mix(texelFetch(nearHeights, low, 0).r, texelFetch(nearHeights, low + ivec2(1, 0), 0).r, f.x);
    float bottom =
        mix(texelFetch(nearHeights, low + ivec2(0, 1), 0).r, texelFetch(nearHeights, low + 1, 0).r, f.x);
    return mix(top, bottom, f.y);
}

// How far the near plane lies under the surface at a place in the image, in its own pixels. It is negative in
// air.
float pixelsUnderWater(vec2 uv) {
    const float furthest = 6e4; // within a half float
    vec3 point = unproject(uv, 1.0);
    float surfaceY = nearSurfaceY(point.xz);
    float metresPerPixel =
        mix(dot(view.eye - point, view.back), 1.0, view.orthographic) / view.pixelsPerMetre;
    float pixels = clamp((surfaceY - point.y) / metresPerPixel, -furthest, furthest);
    return inDryHull(point, surfaceY) ? -furthest : pixels;
}

#endif
