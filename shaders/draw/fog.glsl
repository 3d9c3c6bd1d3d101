// The air between a point and the eye, for meshes, particles, scatters and the sea alike. Its mode is a
// uniform, so switching fog compiles nothing.
#ifndef DRAW_FOG_GLSL
#define DRAW_FOG_GLSL

#include "draw/lights.glsl"

const uint noFog = 0u, expFog = 1u, exp2Fog = 2u, linearFog = 3u;

// The share of light that comes through some metres of fog.
float transmittance(float metres) {
    // The mode selects and does not branch: lavapipe 22 leaks memory on a branch that depends on uniforms
    // alone.
    float opticalDepth = lighting.fogDensity * metres;
    float exponential = exp(-mix(opticalDepth, square(opticalDepth), lighting.fogMode == exp2Fog));
    float linear = saturate((lighting.fogEnd - metres) / lighting.fogLength);
    return mix(mix(exponential, linear, lighting.fogMode == linearFog), 1.0, lighting.fogMode == noFog);
}

// What the eye sees of a premultiplied colour at a position. The fog in front dims it, and adds its own light
// over the share of the pixel that the colour covers; so light that is only added, with no alpha, is only
// dimmed.
vec3 applyFog(vec4 color, vec3 position) {
    return mix(lighting.fogColor * color.a, color.rgb, transmittance(distanceFromEye(position)));
}

// The share of the sky's light that comes through in a direction. To the sky, fog is a low layer, so that it
// shows overhead and meets fogged land or sea with no seam.
float skyTransmittance(vec3 direction) {
    const float layerHeight = 8.0; // metres
    return transmittance(layerHeight / max(direction.y, 1e-4));
}

vec3 applyFogToSky(vec3 color, vec3 direction) {
    return mix(lighting.fogColor, color, skyTransmittance(direction));
}

#endif
