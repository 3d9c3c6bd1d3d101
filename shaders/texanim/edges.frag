// Draws lines on edges, found by Sobel's operator on the channel that changes most.
#include "texanim/fullscreen.glsl"
#include "texanim/alpha_weights.glsl"

layout(constant_id = 0) const bool weightsByAlpha = false;

layout(push_constant) uniform Style {
    vec4 color;     // of the lines
    float strength; // takes the gradient to a line's opacity
    float blend;    // how much of the source shows between them, over black
};

uniform sampler2D source;

// A neighbour's colour, as it would look over black.
vec3 at(float x, float y) {
    vec4 texel = tap(source, vec2(x, y));
    return weightsByAlpha ? texel.rgb * texel.a : texel.rgb;
}

void main() {
    vec3 falling = at(1, 1) - at(-1, -1); // along the two diagonals
    vec3 rising = at(1, -1) - at(-1, 1);
    vec3 across = falling + rising + 2.0 * (at(1, 0) - at(-1, 0));
    vec3 down = falling - rising + 2.0 * (at(0, 1) - at(0, -1));
    vec3 slope = 0.25 * sqrt(across * across + down * down);
    float line = min(strength * max(slope.r, max(slope.g, slope.b)), 1.0);
    vec4 black = vec4(0, 0, 0, 1);
    vec4 own = texelFetch(source, here(), 0);
    if (weightsByAlpha)
        result = weightedMix(weightedMix(black, own, blend), color, line);
    else
        result = mix(mix(black, own, blend), color, line);
}
