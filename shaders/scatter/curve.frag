// A line's fragment carries t, and lands at curve(t).

#include "scatter/fragment.glsl"

layout(location = 0) in float t;
layout(location = 1) flat in mat4 points; // of a cubic Bézier curve, in clip space

uniform Curve {
    vec3 color;
    bool lit;
} effect;

void main() {
    countFragment();
    float u = saturate(t);
    float v = 1.0 - u;
    vec4 clip = points * vec4(v * v * v, 3.0 * v * v * u, 3.0 * v * u * u, u * u * u); // the Bernstein basis
    emitDot(clip, effect.color, effect.lit);
}
