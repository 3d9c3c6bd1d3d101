// The layout of a layer of landed fragments, for the shaders that write one and those that read it.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_LAYER_GLSL
#define SCATTER_LAYER_GLSL

#include "common/half.glsl"

layout(constant_id = 6) const uint order = 0u;
const uint nearestOrder = 0u, addOrder = 1u, minOrder = 2u, maxOrder = 3u;

// How many textures the layer goes to; with none it goes to the scene.
layout(constant_id = 7) const uint targets = 0u;
const bool joinsScene = targets == 0u;
const int channels = joinsScene ? 3 : 4 * int(targets);
const bool usesSecondHalf = joinsScene || targets > 2u; // of a payload

// A pixel's words, which start at 0 and change only by atomics: the greatest key; the greatest hash among
// the payloads with that key, or else a bit for each sum that overflowed; then the combined channels.
const int keyWord = 0, tieWord = 1, overflowWord = 1, firstChannelWord = 2;

// A key is 30 bits of nearness, then these: a fragment has landed, and it may fill holes beside it.
const uint landedBit = 1u, fillsBit = 2u;

const float unitsPerOne = 65536.0; // of a sum, which is in 16.16 fixed point
const int tileSide = 16;           // pixels

// What a fragment carries: four colours as half floats, or a packed surface.
struct Payload {
    uvec4 first, second;
};

uvec2 packColor(vec4 color) {
    color = fitHalf(color);
    return uvec2(packHalf2x16(color.rg), packHalf2x16(color.ba));
}

vec4 unpackColor(uvec2 halves) {
    return vec4(unpackHalf2x16(halves.x), unpackHalf2x16(halves.y));
}

vec4 colorOf(Payload payload, int target) {
    uvec4 pair = target < 2 ? payload.first : payload.second;
    return unpackColor(target % 2 == 0 ? pair.xy : pair.zw);
}

#endif
