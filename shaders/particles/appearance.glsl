// How a system is drawn in this frame.
#ifndef PARTICLES_APPEARANCE_GLSL
#define PARTICLES_APPEARANCE_GLSL

layout(constant_id = 4) const uint style = 0u;

const bool isSprite = (style & 1u) != 0u;        // it has a texture
const bool isStreak = (style >> 1 & 1u) != 0u;   // it is stretched along its velocity
const bool isSorted = (style >> 2 & 1u) != 0u;   // it is alpha-blended, and otherwise additive
const bool isSoftened = (style >> 3 & 1u) != 0u; // it fades where it meets the scene
const bool isLit = (style >> 4 & 1u) != 0u;
const bool hasStartPlaces = (style >> 5 & 1u) != 0u; // it collides
const bool castsShadow = (style >> 6 & 1u) != 0u;
const bool isReflected = (style >> 7 & 1u) != 0u; // the view is the water's mirror

// The share of its radius within which a particle that casts a shadow takes its light.
const float coreShare = 0.3;

uniform Appearance {
    vec3 origin;                  // the system's, from the view's
    float lag;                    // the seconds by which the frame is behind the last tick
    vec3 lastStops;               // the last index of the colours, the sizes and the opacities
    float seconds;                // of a tick
    float life;                   // seconds; 0 for ever
    float lifeSpread, sizeSpread; // the greatest share by which a slot's is less
    float streak;                 // the seconds of travel that a streak shows
    uint seed;
    float cameraRows; // the height of the camera's image, in pixels
    // Ramps, whose stops are spread evenly over a life.
    vec4 colors[8];
    vec4 scalars[8]; // x is the diameter in metres, y the opacity
} appearance;

#endif
