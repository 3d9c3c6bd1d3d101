// The physical sky: its table of scattered light, and in front of and behind that the clouds, the sun, the
// moon and the stars. The discs are larger and far dimmer than life, as a screen can show neither their size
// nor their light.
#ifndef LIT_PHYSICAL_SKY_GLSL
#define LIT_PHYSICAL_SKY_GLSL

#include "atmosphere/air.glsl"
#include "atmosphere/heavens.glsl"
#include "lit/clouds.glsl"

uniform sampler2D skyTransmittances;

vec3 clearSkyAlong(vec3 direction) {
    return textureLod(skyImage, skyCoordinates(direction, textureSize(skyImage, 0)), 0.0).rgb;
}

// The share of a pixel, of some radians, that lies in a disc.
float inDisc(vec3 direction, vec3 middle, float radius, float pixel) {
    return saturate(0.5 + (radius - distance(direction, middle)) / pixel);
}

// A matte ball in the sun's light, with darker plains.
vec3 moonAlong(vec3 direction, float radius) {
    const float albedo = 0.12, brightest = 0.9;
    vec3 across = (direction - heavens.toMoon) / radius;
    vec3 normal = across - heavens.toMoon * sqrt(saturate(1.0 - dot(across, across)));
    vec3 onMoon = vec4(across, 0.0) * heavens.starsFromWorld;
    float plains = smoothstep(0.4, 0.6, fbm(1.6 * vec2(onMoon.x + onMoon.z, onMoon.y) + 9.0, 3));
    // Its dust throws light back, so it is nearly as bright at its rim as in its middle.
    float lit = sqrt(saturate(dot(normal, heavens.toSun)));
    return min(albedo / pi * heavens.sunlight, brightest) * lit * mix(0.45, 1.0, plains);
}

// One star in each cell of a grid on a cube, most of them too faint to see. Each is a Gaussian about a pixel
// wide, so that it does not twinkle as the view turns.
vec3 starsAlong(vec3 direction, float pixel) {
    const float cells = 48.0; // from the middle of a face to its edge
    vec3 d = vec4(direction, 0.0) * heavens.starsFromWorld;
    float major = max(abs(d.x), max(abs(d.y), abs(d.z)));
    vec3 cell = floor(d / major * (cells - 0.001));
    uvec3 index = uvec3(ivec3(cell + cells));
    uint bits = hash(index.x + 256u * index.y + 65536u * index.z);
    vec3 within = 0.3 + 0.4 * vec3(uvec3(bits, bits >> 8, bits >> 16) & 255u) / 255.0;
    vec3 star = unit(mix((cell + within) / cells, sign(d), equal(abs(d), vec3(major))));

    // The count of stars brighter than some light is nearly in inverse proportion to it.
    float light = 8e-9 * max(pow(max(unitFloat(hash(bits)), 3e-4), -0.9) - 3.0, 0.0);
    float width = clamp(0.6 * pixel, 2e-4, 0.1 / cells);
    vec3 color = mix(vec3(1.25, 0.95, 0.7), vec3(0.75, 0.95, 1.35), float(bits >> 24) / 255.0);
    vec3 apart = d - star;
    return heavens.stars * color * light * exp(-dot(apart, apart) / (2.0 * width * width)) /
           (2.0 * pi * width * width);
}

// What lies beyond the air.
vec3 spaceAlong(vec3 direction, float pixel) {
    const float sunRadius = 0.009, moonRadius = 0.014; // radians
    const float sunRadiance = 40.0;
    vec3 color = starsAlong(direction, pixel);
    color =
        mix(color, moonAlong(direction, moonRadius), inDisc(direction, heavens.toMoon, moonRadius, pixel));
    color += sunRadiance * heavens.sunlight * inDisc(direction, heavens.toSun, sunRadius, pixel);
    vec3 eye = vec3(0, groundRadius + eyeAltitude, 0);
    return color * transmittanceTo(skyTransmittances, eye, direction) * float(direction.y > 0.0);
}

// pixel is as for skyAlong.
vec3 physicalAlong(vec3 direction, float pixel) {
    vec3 color = clearSkyAlong(direction);
    vec3 overhead = clearSkyAlong(unit(vec3(direction.x, 1, direction.z)));
    vec3 beyond = pixel > 0.0 ? spaceAlong(direction, pixel) : vec3(0);

    // A cloud has the sky's light all over, and the sun's where it is thin, most of all towards the sun.
    Cloud cloud = cloudAlong(direction);
    float forwards = pow(saturate(sunwardOf(direction)), 8.0);
    vec3 direct = heavens.cloudLight / pi * mix(0.1, 0.6 + 0.9 * forwards, cloud.lit);
    vec3 ambient = mix(overhead, vec3(luminance(overhead)), 0.4);
    color = mix(color, ambient + direct, cloud.cover) + beyond * square(1.0 - cloud.cover);

    vec3 ground = groundAlbedo * (heavens.groundLight / pi + overhead);
    return mix(ground, color, exp(9.0 * min(direction.y, 0.0)));
}

#endif
