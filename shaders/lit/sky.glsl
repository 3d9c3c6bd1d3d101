// The light from far away: a painter's sky that follows the sun from noon to night, or an image.
#ifndef LIT_SKY_GLSL
#define LIT_SKY_GLSL

#include "common/angle.glsl"
#include "common/half.glsl"
#include "common/hash.glsl"
#include "common/math.glsl"

// An image is an equirectangular panorama, six faces of a cube, or otherwise a sphere map.
layout(constant_id = 4) const uint skyLayout = 0u;
const uint proceduralSky = 0u, panoramaSky = 1u, cubeSky = 2u;

uniform Sky {
    vec3 toSun;
    float intensity;
    vec2 turn;       // the cosine and sine of an image's rotation about +Y
    float clouds;    // from 0 for none to 1 for overcast
    float cubeScale; // what the light is divided by in the cube maps
} sky;

uniform sampler2D skyImage;

// Random values from 0 to 1 on a unit lattice, smoothly interpolated.
float valueNoise(vec2 p) {
    const uint rowStride = 7919u; // a prime
    uvec2 cell = uvec2(ivec2(floor(p)));
    vec2 f = smoothstep(0.0, 1.0, fract(p));
    uint top = cell.x + cell.y * rowStride;
    uint bottom = top + rowStride;
    return mix(mix(unitFloat(hash(top)), unitFloat(hash(top + 1u)), f.x),
               mix(unitFloat(hash(bottom)), unitFloat(hash(bottom + 1u)), f.x), f.y);
}

// Fractional Brownian motion, from 0 to 1. Each octave is turned and shifted, to hide the lattice.
float fbm(vec2 p, int octaves) {
    float sum = 0.0, weight = 0.5;
    for (int i = 0; i < octaves; i++) {
        sum += weight * valueNoise(p);
        p = mat2(1.7, 1.3, -1.3, 1.7) * p + 5.2;
        weight *= 0.5;
    }
    return sum + weight; // with the mean of all the finer octaves
}

// The procedural sky is painted, not scattered: its numbers were chosen by eye. Colours are linear radiance,
// each a mix of one for the day and one for dusk.

// 0 while the sun is high, and 1 as it sets.
float dusk() {
    return 1.0 - smoothstep(0.05, 0.5, sky.toSun.y);
}

vec3 sunlight() {
    return mix(vec3(1.0, 0.95, 0.85), vec3(1.0, 0.42, 0.13), dusk());
}

// 1 towards the sun, and 0 away from it.
float sunwardOf(vec3 direction) {
    return 0.5 + 0.5 * dot(direction, sky.toSun);
}

// A gradient of three colours from the horizon up, with a wide and a narrow glow round the sun.
vec3 clearSky(vec3 direction) {
    float height = max(direction.y, 0.0);
    float sunward = sunwardOf(direction);
    vec3 middleAtDusk = mix(vec3(0.13, 0.17, 0.33), vec3(0.34, 0.3, 0.36), square(sunward));
    vec3 horizonAtDusk = mix(vec3(0.42, 0.26, 0.3), vec3(1.15, 0.45, 0.14), sunward * square(sunward));
    vec3 zenith = mix(vec3(0.07, 0.19, 0.52), vec3(0.035, 0.075, 0.2), dusk());
    vec3 middle = mix(vec3(0.22, 0.4, 0.72), middleAtDusk, dusk());
    vec3 horizon = mix(vec3(0.58, 0.68, 0.8), horizonAtDusk, dusk());
    vec3 color = mix(mix(zenith, middle, exp(-2.5 * height)), horizon, exp(-8.0 * height));
    float away = 1.0 - sunward;
    float glow = 0.25 * exp(-25.0 * away) + 0.9 * exp(-500.0 * away);
    return color + sunlight() * glow;
}

// The clouds' colour, and in alpha how much of the sky behind they hide. They are noise on a plane overhead,
// which droops towards the horizon.
vec4 cloudLayer(vec3 direction) {
    const float droop = 0.14;
    vec2 p = 1.4 * direction.xz / (max(direction.y, 0.0) + droop) + 3.0;
    float density = fbm(p, 5);
    float threshold = mix(0.85, 0.2, sky.clouds);

    // A cloud is lit where it thins towards the sun, and dark where it is thick.
    float sunwardDensity = fbm(p + 0.22 * sky.toSun.xz, 3);
    float lit = saturate(0.5 + 3.5 * (density - sunwardDensity) - 1.5 * (density - threshold));
    vec3 shadow = mix(vec3(0.5, 0.55, 0.66), vec3(0.17, 0.14, 0.22), dusk());
    vec3 bright = mix(vec3(1.0), vec3(0.95, 0.42, 0.28) * (0.6 + square(sunwardOf(direction))), dusk());

    float aboveHaze = smoothstep(0.0, 0.16, direction.y);
    float cover = smoothstep(threshold - 0.04, threshold + 0.14, density) * aboveHaze;
    float opacity = min(20.0 * sky.clouds, 0.92); // so that the last of them fade out
    return vec4(mix(shadow, bright, lit), cover * opacity);
}

vec3 proceduralAlong(vec3 direction, bool withSun) {
    const float discRadiance = 30.0;
    vec3 color = clearSky(direction);
    float disc = 1.0 - smoothstep(0.011, 0.014, distance(direction, sky.toSun)); // radians
    if (withSun) color += discRadiance * sunlight() * disc;
    vec4 cloud = cloudLayer(direction);
    color = mix(color, cloud.rgb, cloud.a);
    vec3 ground = mix(vec3(0.24, 0.23, 0.22), vec3(0.08, 0.065, 0.065), dusk());
    float aboveGround = exp(9.0 * min(direction.y, 0.0));
    float daylight = mix(0.03, 1.0, smoothstep(-0.25, 0.02, sky.toSun.y));
    return mix(ground, color, aboveGround) * daylight;
}

// Where a direction lies in an image of six faces: a row or a column in the order +X, -X, +Y, -Y, +Z, -Z, or
// a cross of 4×3. Each face is laid out as in a Vulkan cube map.
vec2 placeInCube(vec3 d) {
    vec3 size = abs(d);
    int face = size.x >= max(size.y, size.z) ? int(d.x < 0.0)
               : size.y >= size.z            ? 2 + int(d.y < 0.0)
                                             : 4 + int(d.z < 0.0);
    vec2 onFace = face < 2   ? vec2(-d.z / d.x, -d.y / size.x)
                  : face < 4 ? vec2(d.x / size.y, d.z / d.y)
                             : vec2(d.x / d.z, -d.y / size.z);
    const vec2 crossCells[] = {vec2(2, 1), vec2(0, 1), vec2(1, 0), vec2(1, 2), vec2(1, 1), vec2(3, 1)};
    vec2 texels = vec2(textureSize(skyImage, 0));
    vec2 grid = vec2(4, 3), cell = crossCells[face];
    bool isStrip = max(texels.x, texels.y) > 2.0 * min(texels.x, texels.y);
    if (isStrip) {
        vec2 along = vec2(greaterThan(texels, texels.yx));
        grid = 1.0 + 5.0 * along;
        cell = float(face) * along;
    }
    vec2 rim = 0.5 * grid / texels; // the filter must not reach the next face
    return (cell + clamp(0.5 + 0.5 * onFace, rim, 1.0 - rim)) / grid;
}

// Where a direction lies in a panorama whose middle is towards -Z.
vec2 placeInPanorama(vec3 d) {
    return vec2(0.5 + polarAngle(d.x, -d.z) / (2.0 * pi), acos(clamp(d.y, -1.0, 1.0)) / pi);
}

// Where a mirror ball, seen from +Z, reflects a direction. That is where its normal is the half vector.
vec2 placeInSphereMap(vec3 d) {
    const float radius = 0.495; // just within the ball's rim
    return 0.5 + vec2(radius, -radius) * unit(d + vec3(0, 0, 1)).xy;
}

// The sun's disc is left out of what lights the scene, as the sun itself does that.
vec3 skyAlong(vec3 d, bool withSun) {
    if (skyLayout == proceduralSky) return sky.intensity * proceduralAlong(d, withSun);
    d.xz = vec2(sky.turn.x * d.x - sky.turn.y * d.z, sky.turn.y * d.x + sky.turn.x * d.z);
    vec2 uv = skyLayout == panoramaSky ? placeInPanorama(d)
              : skyLayout == cubeSky   ? placeInCube(d)
                                       : placeInSphereMap(d);
    return sky.intensity * clampOverflow(textureLod(skyImage, uv, 0.0).rgb);
}

#endif
