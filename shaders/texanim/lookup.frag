// A dependent read: two channels of the source say where to look in a table.
#include "texanim/fullscreen.glsl"
#include "texanim/alpha_weights.glsl"

layout(constant_id = 0) const uint across = 0;             // the channel that gives the table's u
layout(constant_id = 1) const uint down = 1;               // and its v
layout(constant_id = 2) const bool weightsByAlpha = false; // the table, which is then filtered bilinearly

uniform sampler2D source;
uniform sampler2D table;

// Filters the table at a point in texels, where 0 is the centre of the first.
vec4 weightedBilinear(vec2 point) {
    ivec2 last = textureSize(table, 0) - 1;
    point = clamp(point, vec2(0), vec2(last));
    ivec2 low = ivec2(point);
    ivec2 high = min(low + 1, last);
    vec2 share = fract(point);
    vec4 top = weightedMix(texelFetch(table, low, 0), texelFetch(table, ivec2(high.x, low.y), 0), share.x);
    vec4 bottom =
        weightedMix(texelFetch(table, ivec2(low.x, high.y), 0), texelFetch(table, high, 0), share.x);
    return weightedMix(top, bottom, share.y);
}

void main() {
    vec4 texel = texelFetch(source, here(), 0);
    // 0 and 1 are the centres of the first and last texels.
    vec2 size = vec2(textureSize(table, 0));
    vec2 point = vec2(texel[across], texel[down]) * (size - 1.0);
    result = weightsByAlpha ? weightedBilinear(point) : textureLod(table, (point + 0.5) / size, 0.0);
}
