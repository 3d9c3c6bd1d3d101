// The ocean's waves, as water/waves.glsl asks for them. Weights that have no units are artistic.
#ifndef OCEAN_WAVES_GLSL
#define OCEAN_WAVES_GLSL

#include "draw/view.glsl"
#include "ocean/maps.glsl"
#include "ocean/surf.glsl"
#include "water/waves.glsl"

layout(constant_id = 7) const uint oceanFeatures = 0u;
const bool hasLand = (oceanFeatures & 1u) != 0u;
const bool hasStreams = (oceanFeatures & 2u) != 0u; // some current is not uniform
const bool hasSheets = (oceanFeatures & 4u) != 0u;

// From its lowest bit up, a patch's value has a bit for each wake field that overlaps it, one that says that
// a pond or a river other than its own may, and 1 more than the index of its own.
uint fieldsOf(float patchValue) {
    return uint(patchValue) & ((1u << maxFields) - 1u);
}

int sheetOf(float patchValue) {
    return hasSheets ? int(uint(patchValue) >> maxFields + 1) - 1 : -1;
}

Site siteOf(float patchValue, Place place) {
    int sheet = sheetOf(patchValue);
    return sheet < 0 ? Site(-1, 0.0, vec2(0), -1.0) : siteOn(sheet, place);
}

float calmLevel(vec2 rest, float patchValue) {
    return ocean.levelInView + siteOf(patchValue, placeOf(rest)).level;
}

bool isBeyondOutline(vec2 xz, float patchValue) {
    if (!hasSheets) return false;
    int sheet = sheetOf(patchValue);
    bool isShared = (uint(patchValue) >> maxFields & 1u) != 0u;
    uint own = sheet < 0 ? 0u : 1u << sheet;
    Site site = siteAmong(isShared ? ocean.sheetMask : own, placeOf(xz));
    bool isFarAboveSea = sheet < 0 && site.level > 1.0 + ocean.waveHeight; // which then runs on beneath it
    return site.sheet != sheet && !isFarAboveSea;
}

Shelter shelterOf(int sheet, Place rest) {
    return hasLand || hasSheets ? shelterAt(sheet, rest) : Shelter(vec4(1), vec2(0), 0.0);
}

vec3 waveDisplacement(vec2 rest, float cellSize, float patchValue) {
    Place place = placeOf(rest);
    float metres = 0.5 * cellSize;
    vec3 displacement =
        ambientDisplacement(place, shelterOf(sheetOf(patchValue), place), waveCascades, metres);
    displacement.y += wakesAt(fieldsOf(patchValue), moved(place, displacement.xz), metres).x;
    return displacement;
}

float waveHeight(vec2 xz) {
    const int iterations = 3;
    const float finest = 1e-3; // metres
    Place place = placeOf(xz), rest = place;
    Site site = siteAmong(hasSheets ? ocean.sheetMask : 0u, place);
    for (int i = 0; i < iterations; i++) {
        rest = moved(place,
                     -ambientDisplacement(rest, shelterOf(site.sheet, rest), waveCascades - 1, finest).xz);
    }
    float ambient = ambientDisplacement(rest, shelterOf(site.sheet, rest), waveCascades, finest).y;
    return ocean.levelInView - sea.level + site.level + ambient + wakesAt(ocean.fieldMask, place, finest).x;
}

// A wave's curvature is its compression times its wavenumber. Only waves of about a metre focus light within
// a few metres, so this takes the short end of one cascade and the long end of the next.
float waveCurvature(vec2 xz) {
    const vec2 weights = vec2(4.0, 1.3);
    const float finest = 0.1, pixelsAcross = 3.0; // what is averaged: metres, or pixels if that is more
    Place place = placeOf(xz);
    Shelter shelter = shelterOf(-1, place);
    float pixelSize = mix(distance(xz, view.eye.xz), 1.0, view.orthographic) / view.pixelsPerMetre;
    float curvature = 0.0;
    for (int i = 0; i < (isDetailed ? 2 : 1); i++) {
        int c = waveCascades - 2 + i;
        float level = levelOf(c, max(finest, pixelsAcross * pixelSize));
        float compression =
            textureLod(cascadeMaps, vec3(cascadeUV(c, place, shelter), waveCascades + c), level).z;
        curvature -= weights[i] * shelter.gains[c] * ocean.wavenumbers[c] * compression;
    }
    return curvature;
}

// A cascade's slopes, compression and foam, averaged over some metres.
vec4 sampleCascade(int cascade, Place rest, Shelter shelter, float metres) {
    vec3 uv = vec3(cascadeUV(cascade, rest, shelter), waveCascades + cascade);
    return textureLod(cascadeMaps, uv, levelOf(cascade, metres));
}

// The same in a stream, which carries the short cascades by flow mapping (Vlachos 2010): two copies move with
// it in turn, and each goes back while it is unseen.
vec4 cascadeDetail(int cascade, Place rest, Shelter shelter, float metres, vec2 stream) {
    if (!hasStreams || cascade < waveCascades - 2) return sampleCascade(cascade, rest, shelter, metres);
    vec2 seconds = flowSeconds * (fract(ocean.flowPhase + vec2(0, 0.5)) - 0.5);
    return mix(sampleCascade(cascade, moved(rest, -seconds.x * stream), shelter, metres),
               sampleCascade(cascade, moved(rest, -seconds.y * stream), shelter, metres),
               abs(2.0 * ocean.flowPhase - 1.0));
}

// The share of a cascade's slope variance that is lost in pixels of some metres. Its band spans about three
// octaves, each with as much of it, and its shortest waves about five texels.
float unresolvedShare(int cascade, float pixelSize) {
    return saturate((levelOf(cascade, pixelSize) - 1.5) / 3.0);
}

// The amount of foam on the open sea, given that of each cascade. The foam texture, drawn far out along the
// wind, tears whitecaps into streaks, and lays windrows between them in a gale.
float whitecapsAt(Place rest, vec4 foams, float crest, float compression) {
    const float meanStreak = 0.45;
    float streak = isDetailed ? texture(foamTexture, uvOf(ocean.streakTiling, rest)).r : meanStreak;
    // Whitecaps are thickest on the crests of longer waves, which also hides that their cascades repeat.
    float large = foams[1] * mix(0.5, 1.0, smoothstep(-0.25, 0.3, crest));
    float small = 0.7 * foams[2] * smoothstep(0.0, 0.5, crest + foams[1]);
    float broken = max(large, small);
    // Fresh foam is whole. As it ages it is left only along the streaks, and where the surface is compressed.
    float lasting = saturate(2.2 * streak - 0.5 + 0.8 * compression);
    float whitecaps = mix(0.8 * broken * broken, sqrt(broken), lasting);
    float windrows = ocean.windrows * smoothstep(0.45, 0.95, streak + 0.3 * compression + 0.15 * crest);
    return max(whitecaps, windrows);
}

WaveDetail waveDetail(vec3 position, vec2 rest, float pixelSize, float patchValue) {
    const float calmRoughness = 0.09, leastStretch = 0.3;
    Place place = placeOf(rest);
    Site site = siteOf(patchValue, place);
    Shelter shelter = shelterOf(site.sheet, place);
    vec2 stream = hasStreams ? site.stream + flowAt(place) : vec2(0);

    // A grazing view stretches a pixel, and a filter that long would blur the waves across it too.
    const float sharpening = 0.4;
    float metres = sharpening * pixelSize;

    vec2 slope = vec2(0);
    float compression = 0.0, variance = 0.0;
    vec4 foams;
    for (int c = 0; c < waveCascades; c++) {
        vec4 texel = shelter.gains[c] * cascadeDetail(c, place, shelter, metres, stream);
        slope += texel.xy;
        compression += ocean.choppiness[c] * texel.z;
        foams[c] = texel.w;
        variance += square(shelter.gains[c]) * ocean.slopeVariances[c] * unresolvedShare(c, pixelSize);
    }
    vec4 wakes = wakesAt(fieldsOf(patchValue), placeOf(position.xz), metres);
    float height = position.y - ocean.levelInView - site.level;
    float crest = height / max(ocean.waveHeight, 0.5);

    float foam = whitecapsAt(place, foams, crest, compression) * smoothstep(0.3, 0.8, shelter.gains[0]);
    if (hasLand) foam = max(foam, max(0.7 * surfAt(place).y, breakingAt(height, shelter)));
    foam *= float(site.sheet < 0);

    WaveDetail detail;
    // Where the surface is compressed, the same rise takes less distance.
    detail.slope = slope / max(1.0 - compression, leastStretch) + wakes.yz;
    detail.height = height;
    // The width of a microfacet distribution is the root mean square slope, and roughness is its square root.
    detail.roughness = min(sqrt(sqrt(square(square(calmRoughness)) + 0.5 * variance)) - calmRoughness, 0.5);
    detail.crest = clamp(crest + 0.5 * compression, -0.3, 0.7);
    detail.foam = saturate(max(foam, wakes.w));
    detail.bubbles = saturate(max(0.6 * foam, wakes.w));
    detail.foamUV = uvOf(ocean.foamTiling, moved(place, 0.1 * detail.slope)) * foamWrap;
    detail.shoreFoam = 0.7 * smoothstep(0.02, 0.3, ocean.waveHeight * shelter.gains[0]);
    detail.shoreWidth = 0.15 + 0.1 * ocean.waveHeight * shelter.gains[0];
    return detail;
}

#endif
