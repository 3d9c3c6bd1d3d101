// The scene's lights, projectors, ambient light and fog, and the constants that say which there are.
#ifndef DRAW_LAMPS_GLSL
#define DRAW_LAMPS_GLSL

#include "common/math.glsl"
#include "draw/view.glsl"

// The kinds of the first four lamps, a byte each, so that each pays only for what it is.
layout(constant_id = 0) const uint firstLamps = 0u;
// A bit for each beam and each shade among the other lamps, and whether there are any.
layout(constant_id = 1) const uint otherLamps = 0u;
layout(constant_id = 2) const uint stageFeatures = 0u;
layout(constant_id = 3) const uint fogMode = 0u;

const bool hasMoreLights = (otherLamps >> 15 & 1u) != 0u;
const bool hasDecals = (otherLamps >> 16 & 1u) != 0u;

const uint shown = stageFeatures & 15u;
const uint showLit = 0u, showAlbedo = 1u, showNormal = 2u, showCascades = 3u;
const bool hasEnvironment = (stageFeatures >> 4 & 1u) != 0u;
const bool isSecondary = (stageFeatures >> 5 & 1u) != 0u;
const bool hasAmbient = (stageFeatures >> 6 & 1u) != 0u;
const bool isLowQuality = (stageFeatures >> 7 & 1u) != 0u;
const bool skipsUnlit = (stageFeatures >> 8 & 1u) != 0u; // looks nothing up for a light that does not arrive

const uint sunBeam = 1u, spotBeam = 2u, pointBeam = 3u, slideBeam = 4u, parallelSlideBeam = 5u;
const int maxLamps = 64;

struct Lamp {
    vec3 position;
    uint kind;
    vec3 color;
    float inverseRange;
    vec3 right; // of a projector, over half its width
    float coneScale;
    vec3 up;
    float coneOffset;
    vec3 back;
    float slide;
};

uniform Lamps {
    vec3 ambient;
    uint lighting; // how many give light; decals follow them
    vec3 fogColor;
    uint count;
    float fogDensity, fogStart, fogEnd;
    Lamp all[maxLamps];
} lamps;

// A lamp's kind, and a bit for each beam and shade that it could be, which is known when compiling.
struct Kind {
    uint bits, possible;
};

bool hasBeam(Kind kind, uint beam) {
    return (kind.possible >> beam & 1u) != 0u && (kind.bits & 7u) == beam;
}

bool hasShade(Kind kind, uint shade) {
    return (kind.possible >> (8u + shade) & 1u) != 0u && (kind.bits >> 3 & 7u) == shade;
}

bool isSoft(Kind kind) {
    return (kind.possible >> 14 & 1u) != 0u && (kind.bits >> 6 & 1u) != 0u;
}

// The kind of lamp 0, 1, 2 or 3. Its bits are 0 if there is none.
Kind firstKind(int index) {
    return Kind(firstLamps >> (8 * index) & 255u, ~0u);
}

Kind otherKind(int index) {
    return Kind(lamps.all[index].kind, otherLamps);
}

// The share of a surface's light that comes through some metres of fog.
float clearness(float metres) {
    if (fogMode == 1u) return exp(-lamps.fogDensity * metres);
    if (fogMode == 2u) return exp(-square(lamps.fogDensity * metres));
    if (fogMode == 3u) return saturate((lamps.fogEnd - metres) / (lamps.fogEnd - lamps.fogStart));
    return 1.0;
}

// Fog is a low layer, so that the sky shows overhead and meets fogged land or sea with no seam.
float skyClearness(vec3 direction) {
    const float fogHeight = 8.0;
    return clearness(fogHeight / max(direction.y, 1e-4));
}

vec3 fogged(vec3 color, vec3 position) {
    return fogMode == 0u ? color : mix(lamps.fogColor, color, clearness(distanceFromEye(position)));
}

#endif
