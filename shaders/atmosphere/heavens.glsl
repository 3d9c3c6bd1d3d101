// The sun, the moon and the stars. All light is for a sun of 1 lux, times the eye's adaptation.
#ifndef ATMOSPHERE_HEAVENS_GLSL
#define ATMOSPHERE_HEAVENS_GLSL

uniform Heavens {
    vec3 toSun;
    float haze;
    vec3 toMoon;
    float multipleScattering;
    vec3 sunlight; // above the atmosphere
    float stars;
    vec3 moonlight;
    vec3 airglow;     // the radiance that the night sky has of its own
    vec3 cloudLight;  // from the sun or the moon, at the height of the clouds
    vec3 groundLight; // on level ground, likewise
    mat3x4 starsFromWorld;
} heavens;

#endif
