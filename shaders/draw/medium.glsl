// What lies between a translucent fragment and the eye: fog, water, or the water's surface and one of those
// beyond it. frame.LitView.InMedium specialises it, and docs/water-drawing.md describes the passes.
#ifndef DRAW_MEDIUM_GLSL
#define DRAW_MEDIUM_GLSL

#include "draw/fog.glsl"
#include "draw/water.glsl"
#include "volumetric/froxels.glsl"

layout(constant_id = 3) const uint mediumFeatures = 0u;
const uint medium = mediumFeatures & 3u; // a frame.Medium
const bool hasScatteredLight = (mediumFeatures & 4u) != 0u;
const uint inAir = 0u, beforeSurface = 1u, beyondSurface = 2u;

// Red is above 0 where this part of the pixel's ray runs through water. Beyond the surface, its size is the
// surface's depth, and green is the depth of the opaque scene.
uniform sampler2D mediumMap;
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

// What the eye sees of a premultiplied colour at a position. The medium dims it, and adds its own light over
// the share of the pixel that the colour covers.
vec3 applyMedium(vec4 color, vec3 position) {
    Extinction e = extinctionTo(position);
    if (hasScatteredLight) {
        e.inScatter +=
            scatteredBefore(scatteredLight, gl_FragCoord.xy / view.size, distanceFromEye(position));
    }
    return e.transmittance * color.rgb + e.inScatter * color.a;
}

// Whether the opaque scene hides a fragment of some depth, where the depth test is against the surface.
bool isHiddenBeyondSurface(float depth) {
    return medium == beyondSurface && depth < mediumTexel().g;
}

#endif
