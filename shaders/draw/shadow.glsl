// Looks up lamps' shadows. Every texel is compared with the depth that the receiver's own plane has at that
// texel, so slopes need no bias, and a third of a texel along the normal covers curvature and rounding.
#ifndef DRAW_SHADOW_GLSL
#define DRAW_SHADOW_GLSL

#include "draw/lamps.glsl"

const uint cascadesShade = 1u, perspectiveShade = 2u, cubeShade = 3u, planarShade = 4u, volumeShade = 5u;
const int cascadeCount = 4;

struct Shadow {
    mat3x4 lightFromWorldRows;
    // A cascade serves the points in its sphere. For a mask, the first is the receiving plane and the second
    // picks the channel.
    vec4 spheres[cascadeCount];
    // Where the light's axis meets each tile, in texels of the atlas; texels per metre, or per unit of slope;
    // and half the tile's side.
    vec4 tiles[cascadeCount];
    vec4 middles[cascadeCount / 2]; // of the tiles, two in each
    // Depth is depthScale z + depthOffset in a parallel map, and depthScale / -z in perspective.
    float depthScale, depthOffset;
    float softness; // a sun's slope from its middle to its rim, or a lamp's radius
};

uniform Shadows {
    Shadow shadows[maxLamps];
};
uniform sampler2D shadowAtlas;
uniform sampler2D shadowMask;

// A receiver as one map sees it.
struct Receiver {
    vec2 texel;
    float depth;
    vec2 slope;     // of its plane's depth, per texel
    vec4 limits;    // of the tile: least and greatest texel
    float penumbra; // its radius in texels, per unit of depth to the blocker
};

const float normalOffset = 0.35; // texels
const float steepest = 0.02;     // the least cosine between a plane and the light

// Which of the 2×2 texels round a corner hide the receiver, in textureGather's order.
vec4 blockers(Receiver r, vec2 corner, out vec4 gaps) {
    corner = clamp(corner, r.limits.xy, r.limits.zw);
    vec2 offset = corner - r.texel;
    vec4 plane = r.depth + dot(offset, r.slope) + vec4(-0.5, 0.5, 0.5, -0.5) * r.slope.x +
                 vec4(0.5, 0.5, -0.5, -0.5) * r.slope.y;
    vec4 depths = textureGather(shadowAtlas, corner / vec2(textureSize(shadowAtlas, 0)));
    gaps = depths - r.depth;
    return vec4(greaterThan(depths, max(plane, 0.0)));
}

float weigh(vec4 texels, vec2 across, vec2 down) {
    return dot(texels, across.xyyx * down.yyxx);
}

// The share of the 2×2 texels round a place that hide the receiver.
float bilinear(Receiver r, vec2 place) {
    vec2 corner = floor(place + 0.5), f = place + 0.5 - corner;
    vec4 unused;
    return weigh(blockers(r, corner, unused), vec2(1.0 - f.x, f.x), vec2(1.0 - f.y, f.y));
}

// A cubic B-spline over 4×4 texels.
float filtered(Receiver r) {
    vec2 middle = floor(r.texel + 0.5), f = r.texel + 0.5 - middle, g = 1.0 - f;
    vec2 w0 = g * g * g / 6.0, w3 = f * f * f / 6.0, w1 = 2.0 / 3.0 - f * f + 3.0 * w3,
         w2 = 1.0 - w0 - w1 - w3;
    vec2 left = vec2(w0.x, w1.x), right = vec2(w2.x, w3.x), top = vec2(w0.y, w1.y), bottom = vec2(w2.y, w3.y);
    vec4 unused;
    return saturate(1.0 - weigh(blockers(r, middle + vec2(-1, -1), unused), left, top) -
                    weigh(blockers(r, middle + vec2(1, -1), unused), right, top) -
                    weigh(blockers(r, middle + vec2(-1, 1), unused), left, bottom) -
                    weigh(blockers(r, middle + vec2(1, 1), unused), right, bottom));
}

// Finds the blockers' mean distance, and filters over the penumbra that they would cast.
float hardenedAtContact(Receiver r) {
    const int searchTaps = 12, filterTaps = 24;
    const float widest = 24.0; // texels
    float found = 0.0, gap = 0.0;
    vec4 gaps;
    for (int i = 0; i < searchTaps; i++) {
        vec2 offset = spiral(i, searchTaps);
        vec4 hidden = blockers(r, round(r.texel + widest * offset * length(offset) * float(i > 0)), gaps);
        found += dot(hidden, vec4(1));
        gap += dot(hidden, max(gaps, 0.0));
    }
    float radius = clamp(r.penumbra * gap / max(found, 1.0), 1.0, widest), dark = 0.0;
    for (int i = 0; i < filterTaps; i++) {
        dark += bilinear(r, r.texel + radius * spiral(i, filterTaps));
    }
    return saturate(1.0 - dark / float(filterTaps));
}

vec4 limitsOf(vec2 middle, float halfSide) {
    return vec4(middle - halfSide + 1.0, middle + halfSide - 1.0);
}

// The position and normal are in the light's axes.
Receiver parallelReceiver(Shadow shadow, vec4 tile, vec2 middle, vec3 position, vec3 normal) {
    position += normal * normalOffset / tile.z;
    float scale = shadow.depthScale;
    return Receiver(tile.xy + tile.z * position.xy, scale * position.z + shadow.depthOffset,
                    -scale * normal.xy / (max(normal.z, steepest) * tile.z), limitsOf(middle, tile.w),
                    shadow.softness * tile.z / scale);
}

Receiver perspectiveReceiver(Shadow shadow, vec2 middle, vec3 position, vec3 normal) {
    vec4 tile = shadow.tiles[0];
    position += normal * normalOffset * -position.z / tile.z;
    float near = shadow.depthScale, nearness = 1.0 / max(-position.z, near);
    float height = min(dot(normal, position), steepest * position.z);
    return Receiver(middle + tile.z * nearness * position.xy, near * nearness,
                    near * normal.xy / (height * tile.z), limitsOf(middle, tile.w),
                    shadow.softness * tile.z / near);
}

// Turns a vector into the axes of a cube's face: +X, +Y, +Z, then their opposites.
vec3 towardsFace(vec3 v, int axis, float side) {
    v = axis == 0 ? v.yzx : axis == 1 ? v.zxy : v;
    return vec3(v.xy, -side * v.z);
}

Receiver cubeReceiver(Shadow shadow, vec3 position, vec3 normal) {
    vec3 size = abs(position);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    float side = position[axis] < 0.0 ? -1.0 : 1.0;
    vec4 tile = shadow.tiles[0];
    vec2 middle = tile.xy + 2.0 * tile.w * vec2(axis, side < 0.0);
    return perspectiveReceiver(shadow, middle, towardsFace(position, axis, side),
                               towardsFace(normal, axis, side));
}

// The cascade that serves a position, with the share of the next one as the fraction.
float cascadeAt(Shadow shadow, vec3 position) {
    float cascade = float(cascadeCount);
    for (int i = cascadeCount - 1; i >= 0; i--) {
        vec4 sphere = shadow.spheres[i];
        float fading = (distance(position, sphere.xyz) - sphere.w) / (0.1 * sphere.w) + 1.0;
        if (fading < 1.0) cascade = float(i) + max(fading, 0.0);
    }
    return cascade;
}

// Selecting, where indexing would do, lets the values stay in registers.
Receiver cascadeReceiver(Shadow shadow, int cascade, vec3 position, vec3 normal) {
    vec4 tile = shadow.tiles[0], middles = cascade < 2 ? shadow.middles[0] : shadow.middles[1];
    for (int i = 1; i < cascadeCount; i++) {
        tile = cascade == i ? shadow.tiles[i] : tile;
    }
    return parallelReceiver(shadow, tile, (cascade & 1) == 0 ? middles.xy : middles.zw, position, normal);
}

float visibility(Receiver r, Kind kind) {
    if (isSoft(kind)) return hardenedAtContact(r);
    return isLowQuality ? saturate(1.0 - bilinear(r, r.texel)) : filtered(r);
}

float cascadedVisibility(Shadow shadow, Kind kind, float cascade, vec3 position, vec3 normal) {
    int index = int(cascade);
    float share = 1.0 - fract(cascade), left = 1.0, light = 0.0;
    do { // twice only where two cascades meet; a second turn adds nothing for the lanes that need none
        float seen = visibility(cascadeReceiver(shadow, index, position, normal), kind);
        light += share * (index < cascadeCount ? seen : 1.0);
        left -= share;
        share = left;
        index++;
    } while (left > 0.0);
    return light;
}

float maskedVisibility(Shadow shadow, Kind kind, vec3 position) {
    if (isSecondary) return 1.0;
    vec4 clip = view.clipFromWorld * vec4(position, 1.0);
    float dark = dot(textureLod(shadowMask, 0.5 + 0.5 * clip.xy / clip.w, 0.0), shadow.spheres[1]);
    float height = abs(dot(shadow.spheres[0], vec4(position, 1.0)));
    bool receives = hasShade(kind, volumeShade) || height < 1e-4 * length(position) + shadow.softness;
    return receives ? 1.0 - saturate(dark) : 1.0;
}

// The share of a lamp's light that reaches a position. The facet is the normal of the true surface there.
float shadowAt(int lamp, Kind kind, vec3 position, vec3 facet) {
    Shadow shadow = shadows[lamp];
    if (hasShade(kind, planarShade) || hasShade(kind, volumeShade))
        return maskedVisibility(shadow, kind, position);
    vec3 p = vec4(position, 1.0) * shadow.lightFromWorldRows;
    vec3 n = vec4(facet, 0.0) * shadow.lightFromWorldRows;
    if (hasShade(kind, cascadesShade))
        return cascadedVisibility(shadow, kind, cascadeAt(shadow, position), p, n);
    if (!hasShade(kind, cubeShade) && !hasShade(kind, perspectiveShade)) return 1.0;
    return visibility(hasShade(kind, cubeShade) ? cubeReceiver(shadow, p, n)
                                                : perspectiveReceiver(shadow, shadow.tiles[0].xy, p, n),
                      kind);
}

#endif
