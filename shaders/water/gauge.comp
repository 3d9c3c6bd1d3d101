// Measures the surface at points.

#include "water/probe.glsl"

layout(local_size_x = 64) in;
layout(constant_id = 0) const bool heightsOnly = false;
layout(push_constant) uniform Job {
    uint count;
};
readonly buffer Places {
    vec4 places[]; // in the tile, then in the local field
};
writeonly buffer Readings {
    vec4 readings[]; // height, slopes along x and z, rise
};

vec2 stateAt(vec4 place, vec2 offset) {
    return tileStateAt(place.xy + offset) + localStateAt(place.zw + offset);
}

float slopeAt(vec4 place, vec2 along) {
    return (stateAt(place, along).x - stateAt(place, -along).x) / (2.0 * field.texel);
}

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= count) return;
    vec4 place = places[i];
    vec2 state = stateAt(place, vec2(0));
    vec2 slope = heightsOnly ? vec2(0) : vec2(slopeAt(place, vec2(1, 0)), slopeAt(place, vec2(0, 1)));
    readings[i] = vec4(state.x, slope, riseOf(state));
}
