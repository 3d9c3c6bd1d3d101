// Blurs along edges and not across them, in the manner of Timothy Lottes's FXAA. It works on encoded values,
// whose differences are close to what the eye sees.

#include "common/math.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D picture;

vec3 tap(vec2 offset) {
    return textureLod(picture, uv + offset / vec2(textureSize(picture, 0)), 0.0).rgb;
}

void main() {
    vec3 middle = tap(vec2(0));
    vec4 corners = vec4(luminance(tap(vec2(-0.5, -0.5))), luminance(tap(vec2(0.5, -0.5))),
                        luminance(tap(vec2(-0.5, 0.5))), luminance(tap(vec2(0.5, 0.5))));
    float least = min(min(min(corners.x, corners.y), min(corners.z, corners.w)), luminance(middle));
    float most = max(max(max(corners.x, corners.y), max(corners.z, corners.w)), luminance(middle));

    // The nearer an edge is to level or upright, the longer its steps, and the further the taps go.
    vec2 edge = vec2(dot(corners, vec4(-1, -1, 1, 1)), dot(corners, vec4(1, -1, 1, -1)));
    edge = clamp(edge / (min(abs(edge.x), abs(edge.y)) + 0.125 * most + 0.004), -6.0, 6.0);
    vec3 near = 0.5 * (tap(edge / 6.0) + tap(-edge / 6.0));
    vec3 far = 0.5 * near + 0.25 * (tap(edge / 2.0) + tap(-edge / 2.0));
    bool leftTheEdge = luminance(far) < least || luminance(far) > most;
    pixel = vec4(most - least < 0.04 ? middle : leftTheEdge ? near : far, 1.0);
}
