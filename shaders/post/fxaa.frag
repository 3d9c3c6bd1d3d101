// Blurs along edges and not across them, in the manner of Timothy Lottes's FXAA. It works on encoded values,
// whose differences are close to what the eye sees.

#include "common/math.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

uniform sampler2D source;

const float leastContrast = 0.04; // of luma; anything flatter is left alone
const float longestSpan = 6.0;    // pixels along an edge
// These shorten the span on bright and on faint edges, and keep its divisor above 0.
const float reduceByLuma = 0.125, leastReduce = 0.004;

vec4 tap(vec2 offset) {
    return textureLod(source, uv + offset / vec2(textureSize(source, 0)), 0.0);
}

// That of a premultiplied colour over grey, so that a transparent frame's silhouettes are edges too.
float luma(vec4 color) {
    return luminance(color.rgb) + 0.5 * (1.0 - color.a);
}

void main() {
    vec4 middle = tap(vec2(0));
    // The luma at the pixel's top left, top right, bottom left and bottom right.
    vec4 corners = vec4(luma(tap(vec2(-0.5, -0.5))), luma(tap(vec2(0.5, -0.5))), luma(tap(vec2(-0.5, 0.5))),
                        luma(tap(vec2(0.5, 0.5))));
    float least = min(min(min(corners.x, corners.y), min(corners.z, corners.w)), luma(middle));
    float most = max(max(max(corners.x, corners.y), max(corners.z, corners.w)), luma(middle));

    // The edge runs across the gradient. The nearer it is to level or upright, the longer its stair steps,
    // and the further the taps go.
    vec2 edge = vec2(dot(corners, vec4(-1, -1, 1, 1)), dot(corners, vec4(1, -1, 1, -1)));
    edge /= min(abs(edge.x), abs(edge.y)) + reduceByLuma * most + leastReduce;
    edge = clamp(edge, -longestSpan, longestSpan);

    // Four taps are spread evenly over the span. If the outer two leave the edge, use only the inner two.
    vec4 near = 0.5 * (tap(edge / 6.0) + tap(-edge / 6.0));
    vec4 far = 0.5 * near + 0.25 * (tap(edge / 2.0) + tap(-edge / 2.0));
    bool leftTheEdge = luma(far) < least || luma(far) > most;
    pixel = most - least < leastContrast ? middle : leftTheEdge ? near : far;
}
