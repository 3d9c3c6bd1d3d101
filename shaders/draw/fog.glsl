// The air between a point and the eye, for meshes, particles, scatters and the sea alike. Its mode is a
// uniform, so switching fog compiles nothing.
#ifndef DRAW_FOG_GLSL
#define DRAW_FOG_GLSL

#include "draw/environment.glsl"

const uint noFog = 0u, expFog = 1u, exp2Fog = 2u, linearFog = 3u;

// The share of light that comes through some metres of fog at its full density.
float transmittanceOver(float metres) {
    // The mode selects and does not branch: lavapipe 22 leaks memory on a branch that depends on uniforms
    // alone.
    float opticalDepth = lighting.fogDensity * metres;
    float exponential = exp(-mix(opticalDepth, square(opticalDepth), lighting.fogMode == exp2Fog));
    float linear = saturate((lighting.fogEnd - metres) / lighting.fogLength);
    return mix(mix(exponential, linear, lighting.fogMode == linearFog), 1.0, lighting.fogMode == noFog);
}

// The share of its full density that the fog has at some y. It is full up to its level, and thins
// exponentially above.
float fogShareAt(float y) {
    return fogThins ? exp(-max(y - lighting.fogLevel, 0.0) / lighting.fogThickness) : 1.0;
}

// The integral of that from some y upwards, in metres.
float fogAbove(float y) {
    return max(lighting.fogLevel - y, 0.0) + lighting.fogThickness * fogShareAt(y);
}

// The mean of fogShareAt between two heights.
float meanFogShare(float from, float to) {
    if (!fogThins) return 1.0;
    // Between nearly equal heights the quotient would be all rounding.
    bool isLevel = abs(to - from) < 0.01 * lighting.fogThickness;
    return isLevel ? fogShareAt(0.5 * (from + to)) : (fogAbove(from) - fogAbove(to)) / (to - from);
}

// The share of light that comes through the fog between two points.
float transmittance(vec3 from, vec3 to) {
    return transmittanceOver(distance(from, to) * meanFogShare(from.y, to.y));
}

// The share of a position's light that reaches the eye.
float transmittanceFrom(vec3 position) {
    float metres = distanceFromEye(position);
    return transmittanceOver(metres * meanFogShare(position.y, position.y + metres * towardsEye(position).y));
}

// A medium takes a colour c to transmittance × c + inScatter.
struct Extinction {
    vec3 transmittance, inScatter;
};

// Aerial perspective: the physical sky's air, between a position and the eye. What it takes from a colour it
// makes up with that of the horizon, which is the light of endless air.
Extinction atmosphereBefore(vec3 position) {
    const float rayleighHeight = 8000.0, mieHeight = 1200.0; // metres
    const float justAbove = 0.02;                            // the horizon's slope, clear of the ground
    vec3 away = -towardsEye(position);
    float metres = distanceFromEye(position);
    // Simpson's rule gives the mean densities.
    vec3 altitudes = max(lighting.originHigh.y + position.y - vec3(0, 0.5, 1) * metres * away.y, 0.0);
    const vec3 weights = vec3(1, 4, 1) / 6.0;
    vec3 extinction = lighting.rayleighExtinction * dot(weights, exp(-altitudes / rayleighHeight)) +
                      lighting.mieExtinction * dot(weights, exp(-altitudes / mieHeight));
    vec3 clear = exp(-extinction * metres);
    vec3 horizon =
        environmentAlong(vec3(away.x + 1e-6, justAbove * length(away.xz), away.z), 0.0) - lighting.ambient;
    return Extinction(clear, horizon * (1.0 - clear));
}

// The fog in front of a position, and the atmosphere behind that.
Extinction airBefore(vec3 position) {
    float clear = transmittanceFrom(position);
    Extinction air = hasAerialPerspective ? atmosphereBefore(position) : Extinction(vec3(1), vec3(0));
    return Extinction(clear * air.transmittance, mix(lighting.fogColor, air.inScatter, clear));
}

// What the eye sees of a premultiplied colour at a position. The air in front dims it, and adds its own light
// over the share of the pixel that the colour covers; so light that is only added, with no alpha, is only
// dimmed.
vec3 applyFog(vec4 color, vec3 position) {
    Extinction air = airBefore(position);
    return air.transmittance * color.rgb + air.inScatter * color.a;
}

// The share of the sky's light that comes through in a direction. To the sky, even fog is a low layer, so
// that it shows overhead and meets fogged land or sea with no seam.
float skyTransmittance(vec3 direction) {
    const float layerHeight = 8.0; // metres
    // Positions are relative to the camera, and a mirror's sky is that which the camera has.
    float above = fogThins ? max(fogAbove(0.0), 1e-3 * lighting.fogThickness) : layerHeight;
    return transmittanceOver(above / max(direction.y, fogThins ? 1e-7 : 1e-4));
}

vec3 applyFogToSky(vec3 color, vec3 direction) {
    return mix(lighting.fogColor, color, skyTransmittance(direction));
}

#endif
