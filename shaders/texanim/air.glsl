// The swirling air over a fire: a steady rise plus two octaves of curl noise. Lengths are in heights of the
// image, and rates are for one tick. The weights are artistic.
#ifndef TEXANIM_AIR_GLSL
#define TEXANIM_AIR_GLSL

layout(constant_id = 0) const bool hasEmbers = false;
layout(constant_id = 1) const int width = 1;
layout(constant_id = 2) const int height = 1;
// The air is smooth, so on a large image it is found only at the corners of cells of this many texels.
layout(constant_id = 3) const int cellWidth = 1;
layout(constant_id = 4) const int cellHeight = 1;
const bool isGridded = cellHeight < height;

layout(push_constant) uniform Step {
    vec4 scroll;      // offsets of the broad noise, then of the fine, in its texture coordinates
    float rise;       // the air's upward speed
    float wind;       // its speed to the right
    float cooling;    // the mean heat that is lost
    float turbulence; // the eddies' speed, relative to the rise
    float fuel;       // the heat of the embers
    float aspect;     // width over height
};

uniform sampler2D noise; // about 0.5; xy is a flow without divergence, and z and w are plain noise
const vec2 broadScale = vec2(0.45, 0.3), fineScale = vec2(1.1, 0.6);

// The flow in xy, in texture coordinates; the heat that is lost in z; and how brightly embers glow in w.
vec4 airAt(vec2 uv) {
    vec2 position = vec2(uv.x * aspect, uv.y);
    vec4 broad = 2.0 * textureLod(noise, position * broadScale + scroll.xy, 0.0) - 1.0;
    vec4 fine = 2.0 * textureLod(noise, position * fineScale + scroll.zw, 0.0) - 1.0;

    vec2 flow = rise * (vec2(0.0, -1.0) + turbulence * (0.45 * broad.xy + 0.5 * fine.xy));
    flow.x = (flow.x + wind) / aspect;
    if (!hasEmbers) {
        flow.x -= rise * 0.35 * (uv.x - 0.5); // a flame draws in the air around it
    }
    float coolingScale = max(0.9 + 1.2 * broad.z + 1.4 * fine.z, 0.3);
    float nearEdge =
        smoothstep(0.55, 1.0, 1.0 - uv.y) + smoothstep(0.35, 0.5, abs(uv.x - 0.5)); // the top and the sides
    return vec4(flow, cooling * coolingScale + 2.5 * rise * nearEdge, fuel * (0.88 + 0.3 * fine.w));
}

#endif
