// One tick of a fire. Heat, from 0 to about 1, is advected by the air, blurred by the bilinear read, and
// cooled unevenly. It then indexes a ramp of colours.
#include "texanim/air.glsl"
#include "texanim/coverage.glsl"

layout(constant_id = 5) const int hottest = 0; // the ramp's last index

layout(location = 0) in vec4 gridAir;
layout(location = 0) out float nextHeat;
layout(location = 1) out uint color; // packed sRGB, as in the ramp

layout(r32f) readonly uniform image2D heat;
layout(r32ui) readonly uniform uimage2D ramp;
uniform sampler2D embers;

// A mound of coals in the middle of the bottom edge: a soft ellipse, in texture coordinates.
float coals(vec2 uv) {
    vec2 fromCentre = (uv - vec2(0.5, 0.87)) * (1.0 / vec2(0.36, 0.12));
    return smoothstep(0.0, 0.9, 1.0 - dot(fromCentre, fromCentre));
}

// A bilinear read at a point in texels. It is done by hand, as not every device filters 32-bit floats.
float heatAt(vec2 point) {
    ivec2 last = ivec2(width - 1, height - 1);
    point = clamp(point, vec2(0.0), vec2(last));
    ivec2 low = ivec2(point);
    ivec2 high = min(low + 1, last);
    vec2 rows =
        mix(vec2(imageLoad(heat, low).r, imageLoad(heat, ivec2(low.x, high.y)).r),
            vec2(imageLoad(heat, ivec2(high.x, low.y)).r, imageLoad(heat, high).r), point.x - float(low.x));
    return mix(rows.x, rows.y, point.y - float(low.y));
}

void main() {
    vec2 size = vec2(width, height);
    vec2 uv = gl_FragCoord.xy * (1.0 / size);
    vec4 air = isGridded ? gridAir : airAt(uv);
    // Cooling subtracts, so that a fire with no fuel reaches exactly zero.
    float cooled = heatAt(gl_FragCoord.xy - 0.5 - air.xy * size) - air.z;
    // Nothing reaches the top or the sides, where a quad would cut it off.
    float ceiling = 6.0 * min(uv.y, min(uv.x, 1.0 - uv.x)) - 0.05;
    float glow = air.w * (hasEmbers ? coverage(textureLod(embers, uv, 0.0)) : coals(uv));
    nextHeat = max(min(cooled, ceiling), max(glow, 0.0));
    color = imageLoad(ramp, ivec2(min(nextHeat, 1.0) * float(hottest) + 0.5, 0)).r;
}
