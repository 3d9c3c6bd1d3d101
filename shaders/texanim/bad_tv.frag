// A television that rolls, tears, splits its colours and snows.
#include "common/hash.glsl"
#include "texanim/fullscreen.glsl"
#include "texanim/alpha_weights.glsl"

layout(constant_id = 0) const bool weightsByAlpha = false;

layout(push_constant) uniform Reception {
    float roll;  // how far it has rolled, in heights
    float shift; // the most that a row is displaced, in widths
    float split; // how far red and blue lie from green, in widths
    float noise; // the share of snow
    float phase; // of the slow wobble, in cycles
    uint seed;
    uint tick;
    uint burst; // counts the intervals for which one set of tears lasts
};

uniform sampler2D source;

// From -1 to 1.
float random(uint a, uint b) {
    return 2.0 * unitFloat(hash(uvec3(a, b, seed))) - 1.0;
}

// How far a row is displaced, from -1 to 1: a few bands tear, all rows jitter, and a wave drifts through.
float tear() {
    const float bands = 23.0, waves = 1.5; // down the image
    float band = random(uint(uv.y * bands), burst);
    float wave = sin(6.2831853 * (uv.y * waves + phase));
    // The high power leaves most bands nearly in place. The weights add up to 1.
    return 0.7 * pow(abs(band), 9.0) * sign(band) + 0.08 * random(here().y, ~tick) +
           0.22 * wave * wave * wave;
}

void main() {
    vec2 sourceUV = vec2(uv.x + shift * tear(), fract(uv.y + roll));
    vec4 own = textureLod(source, sourceUV, 0.0);
    vec4 left = textureLod(source, sourceUV - vec2(split, 0.0), 0.0);
    vec4 right = textureLod(source, sourceUV + vec2(split, 0.0), 0.0);
    if (weightsByAlpha) {
        left = alphaWeighted(own, left);
        right = alphaWeighted(own, right);
    }
    result = vec4(left.r, own.g, right.b, own.a);
    float snow = unitFloat(hash(uvec4(here(), tick, seed)));
    result.rgb = mix(result.rgb, vec3(snow * snow * snow), noise);
}
