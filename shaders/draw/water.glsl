// What water does to the light that passes through it, for the sea's own passes and for what blends into it.
#ifndef DRAW_WATER_GLSL
#define DRAW_WATER_GLSL

#include "draw/environment.glsl"

const vec3 upwards = vec3(0, 1, 0);

// The share of light that comes through some metres of water, by the Beer-Lambert law.
vec3 waterTransmittance(float metres) {
    return exp(-lighting.waterAbsorption * metres);
}

// A colour after some metres of water. What is absorbed is replaced by the water's own in-scattering: its
// colour under the given light.
vec3 throughWater(vec3 color, float metres, vec3 light) {
    return mix(lighting.waterColor * light, color, waterTransmittance(metres));
}

// The share of the light from above that reaches a position. The scene is lit as if it stood in air.
vec3 downwelling(vec3 position) {
    return waterTransmittance(max(lighting.waterLevel - position.y, 0.0));
}

// The radiance of a level white surface in open water: the sky's and the suns', without shadows.
vec3 daylight() {
    return environmentAround(upwards) + lighting.sunIrradiance / pi;
}

// The metres of water that light crosses on its way to a position and from there to the eye, whose line of
// sight enters the water at `entry`. It goes straight down, then up along a ray that refraction has made
// steeper than the line of sight. That does not hold for what stands in a crest or behind one, which is seen
// through the whole distance. The lengths, in metres, are artistic.
float pathFromAbove(vec3 entry, vec3 position) {
    const float deepest = 1e3;
    float depth = clamp(entry.y - position.y, 0.0, deepest);
    float straight = distance(entry, position);
    float refracted = min(straight, 3.0 * depth + 0.3);
    float inCrest = saturate(10.0 * (position.y - min(entry.y, lighting.waterLevel)));
    return depth + mix(refracted, straight, inCrest);
}

#endif
