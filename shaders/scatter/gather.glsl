// Reads a layer of landed fragments, and fills its holes.
#ifndef SCATTER_GATHER_GLSL
#define SCATTER_GATHER_GLSL

#include "scatter/layer.glsl"

layout(r32ui) readonly uniform uimage2DArray words;
layout(rgba32ui) readonly uniform uimage2DArray payloads;

layout(constant_id = 5) const bool mayFill = false;

// The fragment that a pixel shows. Its key is 0 if there is none.
struct Landed {
    ivec2 pixel;
    uint key;
};

// 0 outside the layer.
uint keyAt(ivec2 pixel) {
    ivec2 inside = clamp(pixel, ivec2(0), imageSize(words).xy - 1);
    return imageLoad(words, ivec3(inside, keyWord)).r * uint(inside == pixel);
}

// A pixel is a hole if fragments lie on two opposite sides, and its own is missing or far behind both: by
// more than four times the gap between them. It then takes the further of the two. A greater key is nearer.
void fillAlong(inout Landed best, Landed own, ivec2 axis) {
    uint a = keyAt(own.pixel + axis), b = keyAt(own.pixel - axis);
    uint far = min(a, b);
    uint gap = max(a, b) - far;
    const uint rounding = 1024u; // 256 steps of a float's last bit, in a key
    bool isHole =
        own.key == 0u || (order == nearestOrder && far > own.key && (far - own.key) / 4u > gap + rounding);
    if ((a & b & fillsBit) != 0u && isHole && far > best.key)
        best = Landed(own.pixel + (a < b ? axis : -axis), far);
}

Landed landedAt(ivec2 pixel) {
    Landed own = Landed(pixel, keyAt(pixel));
    Landed best = own;
    if (mayFill) {
        fillAlong(best, own, ivec2(1, 0));
        fillAlong(best, own, ivec2(0, 1));
        fillAlong(best, own, ivec2(1, 1));
        fillAlong(best, own, ivec2(1, -1));
    }
    return best;
}

Payload payloadAt(ivec2 pixel) {
    return Payload(imageLoad(payloads, ivec3(pixel, 0)),
                   usesSecondHalf ? imageLoad(payloads, ivec3(pixel, 1)) : uvec4(0));
}

// Decodes a sum, a minimum or a maximum; see combineAt in land.glsl.
float channelAt(ivec2 pixel, int channel) {
    uint word = imageLoad(words, ivec3(pixel, firstChannelWord + channel)).r;
    if (order != addOrder) return uintBitsToFloat(order == minOrder ? ~word : word);
    bool overflowed = (imageLoad(words, ivec3(pixel, overflowWord)).r >> channel & 1u) != 0u;
    return overflowed ? largestHalf : min(float(word) / unitsPerOne, largestHalf);
}

vec4 colorAt(ivec2 pixel, int target) {
    if (order == nearestOrder) return colorOf(payloadAt(pixel), target);
    int red = 4 * target;
    return vec4(channelAt(pixel, red), channelAt(pixel, red + 1), channelAt(pixel, red + 2),
                joinsScene ? 1.0 : channelAt(pixel, red + 3));
}

#endif
