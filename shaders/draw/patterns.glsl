// Procedural materials. Each fades to its mean as its detail falls below a pixel. The flat ones are box
// filtered exactly, and the solid ones drop octaves of noise (Apodaca and Gritz 2000, chapter 11).
//
// A width is a pixel's, in the pattern's units. A detail is Material.PatternDetail, which is 1 by default.
#ifndef DRAW_PATTERNS_GLSL
#define DRAW_PATTERNS_GLSL

#include "common/angle.glsl"
#include "common/hash.glsl"
#include "common/math.glsl"

uniform sampler3D noiseVolume; // from draw/noise.comp

// The mean over a pixel's width of a train of pulses that are 1 for the first `duty` of each unit.
float pulses(float x, float duty, float width) {
    width = max(width, 1e-4);
    vec2 ends = fract(x) + vec2(-0.5, 0.5) * width;
    vec2 integrals = floor(ends) * duty + min(fract(ends), duty);
    return (integrals.y - integrals.x) / width;
}

// The exclusive or of two trains of pulses.
float checker(vec2 p, vec2 width) {
    float across = pulses(p.x, 0.5, width.x), down = pulses(p.y, 0.5, width.y);
    return across + down - 2.0 * across * down;
}

// The share of a pixel that is bar, in a grid of bars of some thickness.
float bars(vec2 p, vec2 thickness, vec2 width) {
    p += 0.5 * thickness;
    return 1.0 - (1.0 - pulses(p.x, thickness.x, width.x)) * (1.0 - pulses(p.y, thickness.y, width.y));
}

// Bricks one unit long and high, in a running bond. Each is a little lighter or darker than the next.
vec3 brick(vec2 p, vec2 width, float detail, vec3 clay, vec3 mortar) {
    const vec2 joint = vec2(0.045, 0.135); // as thick both ways, on a brick three times as long as it is high
    p.x += 0.5 * mod(floor(p.y), 2.0);
    float variation = unitFloat(hash(uvec2(ivec2(floor(p))))) - 0.5;
    clay *= 1.0 + 0.6 * variation * saturate(1.0 - max(width.x, width.y));
    return mix(clay, mortar, bars(p, min(joint * detail, 1.0), width));
}

// How much of a pixel lies where a field is negative.
float inside(float field) {
    return saturate(0.5 - field / max(fwidth(field), 1e-6));
}

// A five-pointed star at each pole, and a stripe round the equator.
vec3 toyBall(vec3 direction, float detail, vec3 star, vec3 stripe) {
    const float sector = 2.0 * pi / 5.0, edgeTilt = 0.4 * pi;
    const float stripeHalfWidth = 0.22;
    const vec3 yellow = vec3(0.9, 0.65, 0.05);
    // Folding the longitude into half a sector leaves one straight edge of the star to test.
    float angle = abs(mod(polarAngle(direction.x, -direction.z) + 0.5 * sector, sector) - 0.5 * sector);
    float beyondEdge = length(direction.xz) * cos(angle - edgeTilt) - 0.25 * abs(direction.y);
    vec3 color = mix(yellow, star, inside(beyondEdge));
    return mix(color, stripe, inside(abs(direction.y) - stripeHalfWidth * detail));
}

// The four octaves at a point, about -1 to 1, each gone once its cells are smaller than a pixel.
vec4 octaves(vec3 p) {
    float pixel = 0.5 * (length(dFdx(p)) + length(dFdy(p)));
    vec4 visible = clamp(1.5 - 1.5 * pixel * vec4(4, 8, 16, 32), 0.0, 1.0);
    return (2.0 * textureLod(noiseVolume, p, 0.0) - 1.0) * visible;
}

// The weight of each octave.
const vec4 falloff = vec4(1.0, 0.5, 0.25, 0.125);

// The sum of the octaves' absolute values, which has creases (Perlin 1985).
float turbulence(vec3 p) {
    return dot(abs(octaves(p)), falloff);
}

// The rest give how far a point is from the pattern's first colour to its second. Their numbers were chosen
// by eye.

float clouds(vec3 p, float detail) {
    return saturate(0.4 + 1.2 * detail * dot(octaves(0.6 * p), falloff));
}

// Speckles of the finest octave.
float granite(vec3 p, float detail) {
    return saturate(0.35 + 1.5 * detail * octaves(p).a);
}

// Level veins, bent by turbulence.
float marble(vec3 p, float detail) {
    float phase = 9.0 * p.y + 7.0 * detail * turbulence(0.5 * p);
    float vein = pow(max(1.0 - abs(sin(phase)), 0.0), 3.0);
    const float meanVein = 0.17;
    return mix(vein, meanVein, saturate(fwidth(phase)));
}

// Growth rings round the Y axis, which darken slowly and end sharply, with a fine grain along it.
float wood(vec3 p, float detail) {
    vec4 noise = octaves(p * vec3(0.6, 0.08, 0.6));
    float radius = 14.0 * length(p.xz) + detail * (2.0 * noise.r + 0.4 * noise.g);
    float ring = fract(radius);
    float lateWood = smoothstep(0.1, 0.85, ring) - smoothstep(0.85, 1.0, ring);
    float grain = octaves(p * vec3(2.5, 0.1, 2.5)).a;
    const float meanLateWood = 0.45;
    float rings = mix(lateWood, meanLateWood, saturate(2.0 * fwidth(radius)));
    return saturate(0.75 * rings + 0.45 * grain + 0.1);
}

#endif
