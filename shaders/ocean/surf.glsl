// Where waves break on a shore.
#ifndef OCEAN_SURF_GLSL
#define OCEAN_SURF_GLSL

#include "ocean/ocean.glsl"

// The foam, from 0 to 1, of a wave that stands some metres above the level. Crests break as the water gets
// shallow, unless they are mere ripples. The limits are artistic.
float breakingAt(float height, Shelter shelter) {
    float localHeight = max(ocean.waveHeight * shelter.gains[0], 1e-3);
    float isCrest = smoothstep(0.18, 0.42, height / localHeight);
    // In a lee they are already lower than the depth would let them be.
    float isDepthLimited = smoothstep(0.6, 1.0, shelter.gains[0] / max(1.0 - shelter.shallowness, 0.2));
    return isCrest * isDepthLimited * smoothstep(0.15, 0.5, shelter.shallowness) *
           smoothstep(0.03, 0.15, localHeight);
}

#endif
