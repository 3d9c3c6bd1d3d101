// Where waves break on a shore.
#ifndef OCEAN_SURF_GLSL
#define OCEAN_SURF_GLSL

#include "ocean/ocean.glsl"

// The foam, from 0 to 1, of a wave that stands some metres above the level. Crests break as the water gets
// shallow, unless they are mere ripples. The limits are artistic.
float breakingAt(float height, Shelter shelter) {
    float localHeight = max(ocean.waveHeight * shelter.gains[0], 1e-3);
    float isCrest = smoothstep(0.1, 0.4, height / localHeight + 0.2 * square(shelter.shallowness));
    return isCrest * smoothstep(0.15, 0.55, shelter.shallowness) * smoothstep(0.03, 0.15, localHeight);
}

#endif
