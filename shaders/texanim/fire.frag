// Heat is carried up through a swirling flow, blurred by the bilinear read, and cooled unevenly.
#version 460
#include "texanim/picture.glsl"

layout(constant_id = 0) const bool hasEmbers = false;

// Lengths are in heights of the picture, and rates are for one tick.
layout(push_constant) uniform Step {
    vec4 scroll; // of the broad noise, then of the fine
    float rise;
    float wind;
    float cooling;
    float turbulence;
    float fuel;
    float aspect;
};

uniform sampler2D heat;
uniform sampler2D noise;
uniform sampler2D embers;

// A mound of coals in the middle of the bottom edge.
float coals(float flicker) {
    vec2 fromCentre = vec2((uv.x - 0.5) / 0.36, (uv.y - 0.87) / 0.12);
    return smoothstep(0.0, 0.9, 1.0 - dot(fromCentre, fromCentre)) * (0.88 + 0.3 * flicker);
}

void main() {
    vec2 place = vec2(uv.x * aspect, uv.y);
    vec4 broad = 2.0 * textureLod(noise, place * vec2(0.45, 0.3) + scroll.xy, 0.0) - 1.0;
    vec4 fine = 2.0 * textureLod(noise, place * vec2(1.1, 0.6) + scroll.zw, 0.0) - 1.0;

    vec2 flow = rise * (vec2(0.0, -1.0) + turbulence * (0.45 * broad.xy + 0.5 * fine.xy));
    flow.x = (flow.x + wind) / aspect;
    if (!hasEmbers) {
        flow.x -= rise * 0.35 * (uv.x - 0.5); // a flame draws in the air around it
    }
    float carried = textureLod(heat, uv - flow, 0.0).r;
    // Cooling subtracts, so that a fire with no fuel reaches exactly zero.
    float chill = max(0.9 + 1.2 * broad.z + 1.4 * fine.z, 0.3);
    float nearEdge = smoothstep(0.55, 1.0, 1.0 - uv.y) + smoothstep(0.35, 0.5, abs(uv.x - 0.5));
    float cooled = carried - cooling * chill - 2.5 * rise * nearEdge - 0.0005;

    float glow = hasEmbers ? coverage(textureLod(embers, uv, 0.0)) * (0.9 + 0.25 * fine.w) : coals(fine.w);
    // Nothing reaches the top or the sides, where a quad would cut it off.
    float room = 6.0 * min(uv.y, min(uv.x, 1.0 - uv.x)) - 0.05;
    result = vec4(max(max(min(cooled, room), fuel * glow), 0.0));
}
