// Heat is carried up through a swirling flow, blurred by the bilinear read, and cooled unevenly. It then
// indexes a ramp of colours.
#version 460
#include "texanim/coverage.glsl"

layout(local_size_x = 32, local_size_y = 2) in;

layout(constant_id = 0) const bool hasEmbers = false;
layout(constant_id = 1) const int strip = 1; // the rows that an invocation steps
layout(constant_id = 2) const int width = 1;
layout(constant_id = 3) const int height = 1;
layout(constant_id = 4) const int hottest = 0; // the ramp's last index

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

layout(r32f) readonly uniform image2D heat;
layout(r32f) writeonly uniform image2D next;
uniform sampler2D noise;
uniform sampler2D embers;

// These hold packed sRGB texels.
layout(r32ui) readonly uniform uimage2D ramp;
writeonly buffer Texels {
    uint texels[];
};

// What happens to heat at some place.
struct Air {
    vec2 flow;
    float loss;
    float glow;
};

// A mound of coals in the middle of the bottom edge.
float coals(vec2 uv) {
    vec2 fromCentre = (uv - vec2(0.5, 0.87)) / vec2(0.36, 0.12);
    return smoothstep(0.0, 0.9, 1.0 - dot(fromCentre, fromCentre));
}

Air airAt(vec2 uv) {
    vec2 place = vec2(uv.x * aspect, uv.y);
    vec4 broad = 2.0 * textureLod(noise, place * vec2(0.45, 0.3) + scroll.xy, 0.0) - 1.0;
    vec4 fine = 2.0 * textureLod(noise, place * vec2(1.1, 0.6) + scroll.zw, 0.0) - 1.0;

    vec2 flow = rise * (vec2(0.0, -1.0) + turbulence * (0.45 * broad.xy + 0.5 * fine.xy));
    flow.x = (flow.x + wind) / aspect;
    if (!hasEmbers) {
        flow.x -= rise * 0.35 * (uv.x - 0.5); // a flame draws in the air around it
    }
    float chill = max(0.9 + 1.2 * broad.z + 1.4 * fine.z, 0.3);
    float nearEdge = smoothstep(0.55, 1.0, 1.0 - uv.y) + smoothstep(0.35, 0.5, abs(uv.x - 0.5));
    return Air(flow, cooling * chill + 2.5 * rise * nearEdge,
               fuel * (0.88 + 0.3 * fine.w) * (hasEmbers ? 1.0 : coals(uv)));
}

// Filtering by hand keeps 32-bit floats open to every device, and is faster on a software one.
float heatAt(vec2 point) {
    ivec2 last = ivec2(width - 1, height - 1);
    point = clamp(point, vec2(0.0), vec2(last));
    ivec2 low = ivec2(point), high = min(low + 1, last);
    vec2 rows =
        mix(vec2(imageLoad(heat, low).r, imageLoad(heat, ivec2(low.x, high.y)).r),
            vec2(imageLoad(heat, ivec2(high.x, low.y)).r, imageLoad(heat, high).r), point.x - float(low.x));
    return mix(rows.x, rows.y, point.y - float(low.y));
}

// The air changes little along a strip, so it is found only at the ends.
void main() {
    ivec2 top = ivec2(gl_GlobalInvocationID.xy) * ivec2(1, strip);
    if (top.x >= width) {
        return;
    }
    vec2 size = vec2(width, height), start = (vec2(top) + 0.5) / size;
    Air air = airAt(start);
    Air end = strip == 1 ? air : airAt(start + vec2(0.0, float(strip) / size.y));
    float share = 1.0 / float(strip);
    vec2 from = vec2(top) - air.flow * size, stride = vec2(0.0, 1.0) - share * (end.flow - air.flow) * size;
    float lossChange = share * (end.loss - air.loss), glowChange = share * (end.glow - air.glow);

    for (int row = 0; row < min(height - top.y, strip); row++) {
        ivec2 texel = top + ivec2(0, row);
        float along = float(row);
        vec2 uv = start + vec2(0.0, along * (1.0 / size.y));
        // Cooling subtracts, so that a fire with no fuel reaches exactly zero.
        float cooled = heatAt(from + along * stride) - (air.loss + along * lossChange);
        // Nothing reaches the top or the sides, where a quad would cut it off.
        float room = 6.0 * min(uv.y, min(uv.x, 1.0 - uv.x)) - 0.05;
        float glow =
            (air.glow + along * glowChange) * (hasEmbers ? coverage(textureLod(embers, uv, 0.0)) : 1.0);
        float now = max(min(cooled, room), max(glow, 0.0));
        imageStore(next, texel, vec4(now));
        texels[texel.y * width + texel.x] = imageLoad(ramp, ivec2(min(now, 1.0) * float(hottest) + 0.5, 0)).r;
    }
}
