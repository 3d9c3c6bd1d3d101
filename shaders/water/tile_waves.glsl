// The waves of the repeating tile and its local field, as water/waves.glsl asks for them. They move only up
// and down. Weights that have no units are artistic.
#ifndef WATER_TILE_WAVES_GLSL
#define WATER_TILE_WAVES_GLSL

#include "draw/view.glsl"
#include "water/waves.glsl"

uniform Tile {
    // Each takes (x, z, 1) to a texture's coordinates. Ripples and swell are the tile, rotated and scaled.
    mat2x4 tileFromWorld, localFromWorld, ripplesFromWorld, swellFromWorld;
    mat2x4 foamFromWorld; // in units of foamWrap
    mat2x4 shelterFromWorld;
    float texel;          // metres
    float detailStrength; // of the ripples and the swell, from 0 to 1
    float farRoughness;   // what the waves add where none of them is resolved
    float calming;        // 1 while the local field has barriers, and otherwise 0
} tile;

// x is the height in metres, y and z its slopes along the world's x and z, and w the tile's curvature or the
// local field's foam.
uniform sampler2D tileSlopeMap, localSlopeMap;
uniform sampler2D localCurvature; // the Laplacian of the local field's height, per metre
uniform sampler2D shelterMap;     // x is the share of the waves' height that the land lets arrive

layout(constant_id = 7) const uint tileFeatures = 0u;
const bool hasShelter = tileFeatures != 0u;

// Applies one of the maps above to a horizontal position.
vec2 uvOf(mat2x4 map, vec2 xz) {
    return vec4(xz, 1, 0) * map;
}

// 1 on the local field, falling to 0 over the outer 1/64 of its side.
float localWeight(vec2 uv) {
    vec2 inside = min(uv, 1.0 - uv);
    return saturate(64.0 * min(inside.x, inside.y));
}

// The height above the level, without the waves that a mip level is too coarse for.
float heightAt(vec2 xz, float lod) {
    vec2 uv = uvOf(tile.localFromWorld, xz);
    return textureLod(tileSlopeMap, uvOf(tile.tileFromWorld, xz), lod).x +
           textureLod(localSlopeMap, uv, lod).x * localWeight(uv);
}

float calmLevel(vec2 rest, float patchValue) {
    return sea.level;
}

bool isBeyondOutline(vec2 xz, float patchValue) {
    return false;
}

vec3 waveDisplacement(vec2 rest, float cellSize, float patchValue) {
    return vec3(0, heightAt(rest, log2(cellSize / tile.texel)), 0);
}

float waveHeight(vec2 xz) {
    return heightAt(xz, 0.0);
}

float waveCurvature(vec2 xz) {
    const float ripplesWeight = 3.0; // their copy of the tile is smaller, and so more curved
    vec2 localUV = uvOf(tile.localFromWorld, xz);
    return texture(tileSlopeMap, uvOf(tile.tileFromWorld, xz)).w +
           textureLod(localCurvature, localUV, 0.0).r * localWeight(localUV) +
           ripplesWeight * tile.detailStrength * texture(tileSlopeMap, uvOf(tile.ripplesFromWorld, xz)).w;
}

// The slope of a rotated and scaled copy of the tile, along the world's x and z.
vec2 slopeOfCopy(mat2x4 map, vec2 xz) {
    vec2 slope = texture(tileSlopeMap, uvOf(map, xz)).yz;
    return slope.x * normalize(map[0].xy) + slope.y * normalize(map[1].xy);
}

// How far a lee has calmed the water, from 0 to 1. There the local field cancels the tile.
float calmAt(vec2 xz, vec2 localUV) {
    if (!hasShelter) return 0.0;
    vec2 inside = min(localUV, 1.0 - localUV);
    float clearOfSponge = saturate(16.0 * min(inside.x, inside.y) - 1.0);
    return tile.calming * clearOfSponge *
           (1.0 - textureLod(shelterMap, uvOf(tile.shelterFromWorld, xz), 0.0).x);
}

// The slope of the wind's waves, given the tile's own. Finer ripples add detail nearby. From half a tile to
// three tiles away, a longer swell fades in, and hides that the tile repeats. A lee keeps some ripples.
vec2 ambientSlope(vec2 slope, vec2 xz, float eyeDistance, float calm) {
    if (isDetailed) {
        float tilesAway = eyeDistance * tile.tileFromWorld[0].x;
        float swell = tile.detailStrength * smoothstep(0.5, 3.0, tilesAway) * (1.0 - calm);
        slope = slope * (1.0 - 0.4 * swell) + 0.8 * swell * slopeOfCopy(tile.swellFromWorld, xz);
    }
    return slope + 0.7 * (1.0 - 0.75 * calm) * tile.detailStrength * slopeOfCopy(tile.ripplesFromWorld, xz);
}

WaveDetail waveDetail(vec3 position, vec2 rest, float pixelSize, float patchValue) {
    const float shoreTexels = 1.6;
    vec2 localUV = uvOf(tile.localFromWorld, rest);
    vec4 local = texture(localSlopeMap, localUV) * localWeight(localUV); // height, two slopes, foam
    // The share of the waves that are too small for a pixel grows with the mip level.
    float unresolved = saturate(0.15 * log2(1.0 + pixelSize / tile.texel));

    vec4 ambient = texture(tileSlopeMap, uvOf(tile.tileFromWorld, rest));
    float calm = calmAt(rest, localUV);

    WaveDetail detail;
    detail.slope = ambientSlope(ambient.yz, rest, distanceFromEye(position), calm) + local.yz;
    detail.height = position.y - sea.level;
    detail.roughness = unresolved * tile.farRoughness;
    detail.crest = clamp(1.5 * (local.x + calm * ambient.x) / tile.texel, -0.3, 0.7);
    detail.foam = local.w;
    detail.bubbles = local.w;
    detail.foamUV = uvOf(tile.foamFromWorld, rest + tile.texel * detail.slope) * foamWrap; // waves distort it
    detail.shoreFoam = 0.7 * tile.detailStrength * (1.0 - calm);
    detail.shoreWidth = shoreTexels * tile.texel;
    return detail;
}

#endif
