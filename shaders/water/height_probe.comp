// Measures the surface at points, one in each invocation, for queries and buoyancy.

#include "water/probe.glsl"

layout(local_size_x = 64) in;
layout(constant_id = 0) const bool heightsOnly = false;
layout(push_constant) uniform Probe {
    uint count;
};
readonly buffer Points {
    vec4 points[]; // xy in texels of the tile, zw in texels of the local field
};
writeonly buffer Readings {
    vec4 readings[]; // height in metres, slopes along x and z, upward velocity in metres a second
};

vec2 stateAt(vec4 point, vec2 offset) {
    return tileStateAt(point.xy + offset) + localStateAt(point.zw + offset);
}

// A central difference over one texel either way.
float slopeAt(vec4 point, vec2 along) {
    return (stateAt(point, along).x - stateAt(point, -along).x) / (2.0 * field.texel);
}

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= count) return;
    vec4 point = points[i];
    vec2 state = stateAt(point, vec2(0));
    vec2 slope = heightsOnly ? vec2(0) : vec2(slopeAt(point, vec2(1, 0)), slopeAt(point, vec2(0, 1)));
    readings[i] = vec4(state.x, slope, riseOf(state));
}
