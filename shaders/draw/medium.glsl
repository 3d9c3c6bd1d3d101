// What lies between a translucent fragment and the eye: fog, water, or the water's surface and one of those
// beyond it. frame.LitView.InMedium specialises it, and docs/water-drawing.md describes the passes.
#ifndef DRAW_MEDIUM_GLSL
#define DRAW_MEDIUM_GLSL

#extension GL_EXT_samplerless_texture_functions : require

#include "draw/fog.glsl"
#include "draw/water.glsl"
#include "volumetric/froxels.glsl"

layout(constant_id = 3) const uint mediumFeatures = 0u;
const uint medium = mediumFeatures & 3u; // a frame.Medium
const bool hasScatteredLight = (mediumFeatures & 4u) != 0u;
const bool isBackdrop = (mediumFeatures & 8u) != 0u; // which glass will refract
const uint inAir = 0u, beforeSurface = 1u, beyondSurface = 2u;

// Red is above 0 where this part of the pixel's ray runs through water. Beyond the surface, its size is the
// surface's depth, and green is the depth of the opaque scene.
uniform texture2D mediumMap;
uniform texture2D glassDepth; // of the nearest, or 0
uniform sampler3D scatteredLight;

vec2 mediumTexel() {
    return texelFetch(mediumMap, ivec2(gl_FragCoord.xy), 0).rg;
}

Extinction extinctionTo(vec3 position) {
    Extinction air = airBefore(position);
    if (medium == inAir) return air;
    vec2 texel = mediumTexel();
    vec3 deepWater = lighting.waterColor * daylight();
    Extinction water;
    if (medium == beforeSurface) {
        vec3 through = waterTransmittance(distanceFromEye(position));
        water = Extinction(through * downwelling(position), deepWater * (1.0 - through));
    } else {
        // The surface adds the colour of deep water under its own light, so this is the difference from that.
        vec3 entry = unproject(gl_FragCoord.xy / view.size, abs(texel.r));
        vec3 through = waterTransmittance(pathFromAbove(entry, position));
        water = Extinction(through, -deepWater * through);
        float clear = transmittance(entry, position);
        air = Extinction(vec3(clear), lighting.fogColor * (1.0 - clear));
    }
    bvec3 isWet = bvec3(texel.r > 0.0);
    return Extinction(mix(air.transmittance, water.transmittance, isWet),
                      mix(air.inScatter, water.inScatter, isWet));
}

// The same, with the light that the medium scatters from the scene's lights.
Extinction mediumBefore(vec3 position) {
    Extinction e = extinctionTo(position);
    if (hasScatteredLight) {
        e.inScatter +=
            scatteredBefore(scatteredLight, gl_FragCoord.xy / view.size, distanceFromEye(position));
    }
    return e;
}

// What the eye sees of a premultiplied colour at a position. The medium dims it, and adds its own light over
// the share of the pixel that the colour covers.
vec3 applyMedium(vec4 color, vec3 position) {
    Extinction e = mediumBefore(position);
    return e.transmittance * color.rgb + e.inScatter * color.a;
}

// Whether a fragment of some depth must stay out of a backdrop, as it is the nearest glass or in front of it.
bool isBeforeGlass(float depth) {
    if (!isBackdrop) return false;
    const float rounding = 1e-6;
    float glass = texelFetch(glassDepth, ivec2(gl_FragCoord.xy), 0).r;
    return glass > 0.0 && depth >= glass * (1.0 - rounding);
}

// Whether a fragment fails the second depth test that some targets need: that one, or beyond the water's
// surface the one against the opaque scene.
bool isOutsideLayer(float depth) {
    return isBeforeGlass(depth) || (medium == beyondSurface && depth < mediumTexel().g);
}

#endif
