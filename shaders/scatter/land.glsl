// Writes a fragment where it chooses to land. Nothing here depends on the order of the fragments.
//
// With no 64-bit atomics, nearest-wins draws the same fragments once for each step: to find each pixel's
// nearest, to choose among equals, and to store the one that is left. The step is no specialisation
// constant, since only one and the same pipeline is sure to compute the same bits each time.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_LAND_GLSL
#define SCATTER_LAND_GLSL

#include "common/hash.glsl"
#include "scatter/job.glsl"
#include "scatter/layer.glsl"

layout(r32ui) uniform uimage2DArray words;
layout(rgba32ui) writeonly uniform uimage2DArray payloads;
layout(r32ui) writeonly uniform uimage2D tiles; // 1 where anything has landed
uniform sampler2D sceneDepth;

const float largestSize = 32.0; // pixels

// Whether a value lies from +0 to a limit, and so is not NaN. It compares bits, as a compiler may assume that
// floats are never NaN.
bool isWithin(float value, float limit) {
    return floatBitsToUint(value) <= floatBitsToUint(limit);
}

void markTile(ivec2 pixel) {
    if (joinsScene) imageStore(tiles, pixel / tileSide, uvec4(1));
}

uint wordAt(ivec2 pixel, int word) {
    return imageLoad(words, ivec3(pixel, word)).r;
}

void raise(ivec2 pixel, int word, uint value) {
    imageAtomicMax(words, ivec3(pixel, word), value);
}

void store(ivec2 pixel, Payload payload) {
    imageStore(payloads, ivec3(pixel, 0), payload.first);
    if (usesSecondHalf) imageStore(payloads, ivec3(pixel, 1), payload.second);
    markTile(pixel);
}

// Lands a fragment under the orders add, min and max, one channel at a time, unless the scene hides it. A sum
// is in fixed point, with a flag for its overflow. A maximum compares the bits of floats that are not
// negative, and a minimum their complements, so that a cleared word always loses.
void combineAt(ivec2 pixel, uint key, Payload payload) {
    if (joinsScene && uintBitsToFloat(key >> 2) < texelFetch(sceneDepth, pixel, 0).r) return;
    raise(pixel, keyWord, key);
    markTile(pixel);
    uint overflows = 0u;
    for (int channel = 0; channel < channels; channel++) {
        ivec3 word = ivec3(pixel, firstChannelWord + channel);
        float value = max(colorOf(payload, channel / 4)[channel % 4], 0.0);
        uint units = uint(value * unitsPerOne + 0.5);
        uint bits = floatBitsToUint(value) & 0x7fffffffu; // drops the sign of -0
        if (order == addOrder)
            overflows |= uint(imageAtomicAdd(words, word, units) > ~units) << channel;
        else
            imageAtomicMax(words, word, order == minOrder ? ~bits : bits);
    }
    if (overflows != 0u) imageAtomicOr(words, ivec3(pixel, overflowWord), overflows);
}

// The pixels whose centres lie in a square, or in the disc within it, and in the target.
struct Spot {
    ivec2 least, end;
    vec2 center;
    float radius; // huge for a square
};

// The spot is empty if its centre or its size is not finite, or is out of all reason.
Spot spotOf(vec2 center, float size, bool rounded) {
    const float furthest = 1e6;     // pixels
    const float leastRadius = 0.75; // over half a pixel's diagonal, so a disc always covers some centre
    float halfSize = 0.5 * min(size, largestSize);
    ivec2 least = ivec2(floor(center + (0.5 - halfSize)));
    ivec2 end = ivec2(floor(center + (0.5 + halfSize)));
    if (size == 1.0) end = least + 1; // however the sum rounds
    least = max(least, 0);
    end = min(end, ivec2(job.size));
    bool isSane =
        isWithin(abs(center.x), furthest) && isWithin(abs(center.y), furthest) && isWithin(size, 3e38);
    if (!isSane || least.x >= end.x) {
        end = ivec2(0);
        least = ivec2(0);
    }
    return Spot(least, end, center, rounded ? max(halfSize, leastRadius) : furthest);
}

// The spot's next pixel, row by row.
ivec2 after(ivec2 pixel, Spot spot) {
    return pixel.x + 1 < spot.end.x ? ivec2(pixel.x + 1, pixel.y) : ivec2(spot.least.x, pixel.y + 1);
}

#define FOR_PIXELS(pixel, spot)                                                                              \
    for (ivec2 pixel = spot.least; pixel.y < spot.end.y; pixel = after(pixel, spot))                         \
        if (distance(vec2(pixel) + 0.5, spot.center) <= spot.radius)

// Lands a fragment on each pixel of its spot. Nearness has 30 bits, and the greatest wins. Each step has a
// loop of its own, since a software rasteriser runs both sides of a branch, but leaves a loop that no lane
// needs after one iteration.
void land(vec2 center, float size, bool rounded, uint nearness, Payload payload) {
    Spot spot = spotOf(center, size, rounded);
    uint key = nearness << 2 | job.fills * fillsBit | landedBit;
    uint tie = hash(uvec2(hash(payload.first), usesSecondHalf ? hash(payload.second) : 0u));
    if (order != nearestOrder) {
        if (draw.step != countStep) FOR_PIXELS(pixel, spot) combineAt(pixel, key, payload);
    } else if (draw.step == depthStep) {
        FOR_PIXELS(pixel, spot) raise(pixel, keyWord, key);
    } else if (draw.step == tieStep) {
        FOR_PIXELS(pixel, spot) if (wordAt(pixel, keyWord) == key) raise(pixel, tieWord, tie);
    } else if (draw.step == storeStep) {
        FOR_PIXELS(pixel, spot)
        if (wordAt(pixel, keyWord) == key && wordAt(pixel, tieWord) == tie) store(pixel, payload);
    }
}

// Call it once in each invocation.
void countFragment() {
    if (draw.step == countStep) imageAtomicAdd(words, ivec3(0), 1u);
}

#endif
