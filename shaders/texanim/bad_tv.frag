// A television that rolls, tears, splits its colours and snows.
#version 460
#include "common/hash.glsl"
#include "texanim/picture.glsl"
#include "texanim/weights.glsl"

layout(constant_id = 0) const bool weighsByAlpha = false;

layout(push_constant) uniform Reception {
    float roll; // how far it has rolled
    float shift;
    float split;
    float noise;
    float phase; // of the slow wobble
    uint seed;
    uint tick;
    uint burst; // counts the spells for which a tear lasts
};

uniform sampler2D source;

// From -1 to 1.
float random(uint a, uint b) {
    return 2.0 * unitFloat(hash(uvec3(a, b, seed))) - 1.0;
}

// How far a row is displaced, from -1 to 1: a few bands tear, all rows jitter, and a wave drifts through.
float tear() {
    float band = random(uint(uv.y * 23.0), burst);
    float wave = sin(6.2831853 * (uv.y * 1.5 + phase));
    return 0.7 * pow(abs(band), 9.0) * sign(band) + 0.08 * random(here().y, ~tick) +
           0.22 * wave * wave * wave;
}

void main() {
    vec2 place = vec2(uv.x + shift * tear(), fract(uv.y + roll));
    vec4 own = textureLod(source, place, 0.0);
    vec4 left = textureLod(source, place - vec2(split, 0.0), 0.0);
    vec4 right = textureLod(source, place + vec2(split, 0.0), 0.0);
    if (weighsByAlpha) {
        left = seenFrom(own, left);
        right = seenFrom(own, right);
    }
    result = vec4(left.r, own.g, right.b, own.a);
    float snow = unitFloat(hash(uvec4(here(), tick, seed)));
    result.rgb = mix(result.rgb, vec3(snow * snow * snow), noise);
}
