// The light from far away: a painter's sky that follows the sun from noon to night, or an image.
#ifndef LIT_SKY_GLSL
#define LIT_SKY_GLSL

#include "common/angle.glsl"
#include "common/half.glsl"
#include "common/hash.glsl"
#include "common/math.glsl"

layout(constant_id = 4) const uint skyLayout = 0u;
const uint proceduralSky = 0u, panoramaSky = 1u, cubeSky = 2u;

uniform Sky {
    vec3 toSun;
    float intensity;
    vec2 turn; // cosine and sine
    float clouds;
    float cubeScale; // what the light is divided by in the cube maps
} sky;

uniform sampler2D skyImage;

float valueNoise(vec2 p) {
    uvec2 cell = uvec2(ivec2(floor(p)));
    vec2 f = smoothstep(0.0, 1.0, fract(p));
    uint top = cell.x + cell.y * 7919u, bottom = top + 7919u;
    return mix(mix(unitFloat(hash(top)), unitFloat(hash(top + 1u)), f.x),
               mix(unitFloat(hash(bottom)), unitFloat(hash(bottom + 1u)), f.x), f.y);
}

float billows(vec2 p, int octaves) {
    float sum = 0.0, weight = 0.5;
    for (int i = 0; i < octaves; i++) {
        sum += weight * valueNoise(p);
        p = mat2(1.7, 1.3, -1.3, 1.7) * p + 5.2;
        weight *= 0.5;
    }
    return sum + weight;
}

// 0 while the sun is high, and 1 as it sets.
float dusk() {
    return 1.0 - smoothstep(0.05, 0.5, sky.toSun.y);
}

vec3 sunlight() {
    return mix(vec3(1.0, 0.95, 0.85), vec3(1.0, 0.42, 0.13), dusk());
}

vec3 clearSky(vec3 direction) {
    float height = max(direction.y, 0.0), sunward = 0.5 + 0.5 * dot(direction, sky.toSun);
    vec3 zenith = mix(vec3(0.07, 0.19, 0.52), vec3(0.035, 0.075, 0.2), dusk());
    vec3 middle = mix(vec3(0.22, 0.4, 0.72),
                      mix(vec3(0.13, 0.17, 0.33), vec3(0.34, 0.3, 0.36), square(sunward)), dusk());
    vec3 evening = mix(vec3(0.42, 0.26, 0.3), vec3(1.15, 0.45, 0.14), sunward * square(sunward));
    vec3 horizon = mix(vec3(0.58, 0.68, 0.8), evening, dusk());
    vec3 color = mix(mix(zenith, middle, exp(-2.5 * height)), horizon, exp(-8.0 * height));
    float away = 1.0 - sunward;
    return color + sunlight() * (0.25 * exp(-25.0 * away) + 0.9 * exp(-500.0 * away));
}

// The clouds' colour, and how much of the sky behind they hide.
vec4 cloudLayer(vec3 direction) {
    vec2 p = 1.4 * direction.xz / (max(direction.y, 0.0) + 0.14) + 3.0;
    float density = billows(p, 5), threshold = mix(0.85, 0.2, sky.clouds);
    float sunny =
        saturate(0.5 + 3.5 * (density - billows(p + 0.22 * sky.toSun.xz, 3)) - 1.5 * (density - threshold));
    float sunward = 0.5 + 0.5 * dot(direction, sky.toSun);
    vec3 shadow = mix(vec3(0.5, 0.55, 0.66), vec3(0.17, 0.14, 0.22), dusk());
    vec3 bright = mix(vec3(1.0), vec3(0.95, 0.42, 0.28) * (0.6 + square(sunward)), dusk());
    float cover =
        smoothstep(threshold - 0.04, threshold + 0.14, density) * smoothstep(0.0, 0.16, direction.y);
    return vec4(mix(shadow, bright, sunny), cover * min(20.0 * sky.clouds, 0.92));
}

vec3 proceduralAlong(vec3 direction, bool withSun) {
    vec3 color = clearSky(direction);
    float disc = 1.0 - smoothstep(0.011, 0.014, distance(direction, sky.toSun));
    if (withSun) color += 30.0 * sunlight() * disc;
    vec4 cloud = cloudLayer(direction);
    color = mix(color, cloud.rgb, cloud.a);
    vec3 ground = mix(vec3(0.24, 0.23, 0.22), vec3(0.08, 0.065, 0.065), dusk());
    float daylight = mix(0.03, 1.0, smoothstep(-0.25, 0.02, sky.toSun.y));
    return mix(ground, color, exp(9.0 * min(direction.y, 0.0))) * daylight;
}

// Where a direction lies in an image of six faces: a row, a column, or a cross of 4×3.
vec2 placeInCube(vec3 d) {
    vec3 size = abs(d);
    int face = size.x >= max(size.y, size.z) ? int(d.x < 0.0)
               : size.y >= size.z            ? 2 + int(d.y < 0.0)
                                             : 4 + int(d.z < 0.0);
    vec2 onFace = face < 2   ? vec2(-d.z / d.x, -d.y / size.x)
                  : face < 4 ? vec2(d.x / size.y, d.z / d.y)
                             : vec2(d.x / d.z, -d.y / size.z);
    const vec2 crossCells[] = {vec2(2, 1), vec2(0, 1), vec2(1, 0), vec2(1, 2), vec2(1, 1), vec2(3, 1)};
    vec2 texels = vec2(textureSize(skyImage, 0)), grid = vec2(4, 3), cell = crossCells[face];
    if (max(texels.x, texels.y) > 2.0 * min(texels.x, texels.y)) {
        vec2 along = vec2(greaterThan(texels, texels.yx));
        grid = 1.0 + 5.0 * along;
        cell = float(face) * along;
    }
    vec2 rim = 0.5 * grid / texels; // the filter must not reach the next face
    return (cell + clamp(0.5 + 0.5 * onFace, rim, 1.0 - rim)) / grid;
}

// The sun's disc is left out of what lights the scene, as the sun itself does that.
vec3 skyAlong(vec3 d, bool withSun) {
    if (skyLayout == proceduralSky) return sky.intensity * proceduralAlong(d, withSun);
    d.xz = vec2(sky.turn.x * d.x - sky.turn.y * d.z, sky.turn.y * d.x + sky.turn.x * d.z);
    vec2 uv;
    if (skyLayout == panoramaSky)
        uv = vec2(0.5 + polarAngle(d.x, -d.z) / (2.0 * pi), acos(clamp(d.y, -1.0, 1.0)) / pi);
    else if (skyLayout == cubeSky)
        uv = placeInCube(d);
    else
        uv = 0.5 + vec2(0.495, -0.495) * unit(d + vec3(0, 0, 1)).xy;
    return sky.intensity * clampOverflow(textureLod(skyImage, uv, 0.0).rgb);
}

#endif
