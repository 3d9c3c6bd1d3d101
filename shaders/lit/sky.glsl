// The light from far away: a painted sky, a physical one, or an image.
#ifndef LIT_SKY_GLSL
#define LIT_SKY_GLSL

#include "common/angle.glsl"
#include "common/half.glsl"
#include "lit/painted_sky.glsl"
#include "lit/physical_sky.glsl"

// An image is an equirectangular panorama, six faces of a cube, or otherwise a sphere map.
layout(constant_id = 4) const uint skyLayout = 0u;
const uint paintedSky = 0u, panoramaSky = 1u, cubeSky = 2u, physicalSky = 4u;
const bool isComputedSky = skyLayout == paintedSky || skyLayout == physicalSky;

// Where a direction lies in an image of six faces: a row or a column in the order +X, -X, +Y, -Y, +Z, -Z, or
// a cross of 4×3. Each face is laid out as in a Vulkan cube map.
vec2 placeInCube(vec3 d) {
    vec3 size = abs(d);
    int face = size.x >= max(size.y, size.z) ? int(d.x < 0.0)
               : size.y >= size.z            ? 2 + int(d.y < 0.0)
                                             : 4 + int(d.z < 0.0);
    vec2 onFace = face < 2   ? vec2(-d.z / d.x, -d.y / size.x)
                  : face < 4 ? vec2(d.x / size.y, d.z / d.y)
                             : vec2(d.x / d.z, -d.y / size.z);
    const vec2 crossCells[] = {vec2(2, 1), vec2(0, 1), vec2(1, 0), vec2(1, 2), vec2(1, 1), vec2(3, 1)};
    vec2 texels = vec2(textureSize(skyImage, 0));
    vec2 grid = vec2(4, 3), cell = crossCells[face];
    bool isStrip = max(texels.x, texels.y) > 2.0 * min(texels.x, texels.y);
    if (isStrip) {
        vec2 along = vec2(greaterThan(texels, texels.yx));
        grid = 1.0 + 5.0 * along;
        cell = float(face) * along;
    }
    vec2 rim = 0.5 * grid / texels; // the filter must not reach the next face
    return (cell + clamp(0.5 + 0.5 * onFace, rim, 1.0 - rim)) / grid;
}

// Where a direction lies in a panorama whose middle is towards -Z.
vec2 placeInPanorama(vec3 d) {
    return vec2(0.5 + polarAngle(d.x, -d.z) / (2.0 * pi), acos(clamp(d.y, -1.0, 1.0)) / pi);
}

// Where a mirror ball, seen from +Z, reflects a direction. That is where its normal is the half vector.
vec2 placeInSphereMap(vec3 d) {
    const float radius = 0.495; // just within the ball's rim
    return 0.5 + vec2(radius, -radius) * unit(d + vec3(0, 0, 1)).xy;
}

// pixel is the radians that one of the view spans. It is 0 for the light that falls on the scene, which
// leaves out the sun's disc, as the sun itself gives that.
vec3 skyAlong(vec3 d, float pixel) {
    if (skyLayout == paintedSky) return sky.intensity * paintedAlong(d, pixel > 0.0);
    if (skyLayout == physicalSky) return sky.intensity * physicalAlong(d, pixel);
    d.xz = vec2(sky.turn.x * d.x - sky.turn.y * d.z, sky.turn.y * d.x + sky.turn.x * d.z);
    vec2 uv = skyLayout == panoramaSky ? placeInPanorama(d)
              : skyLayout == cubeSky   ? placeInCube(d)
                                       : placeInSphereMap(d);
    return sky.intensity * clampOverflow(textureLod(skyImage, uv, 0.0).rgb);
}

#endif
