// Measures the ocean's surface in a compute shader, as the last tick left it.
#ifndef OCEAN_PROBE_GLSL
#define OCEAN_PROBE_GLSL

#include "ocean/ocean.glsl"

layout(rgba32f) readonly uniform image2DArray cascades;   // see ocean/cascade_columns.comp
layout(rgba32f) readonly uniform image2DArray wakeFields; // see ocean/wake.glsl

vec3 cascadeAt(int cascade, Place rest, Shelter shelter) {
    vec4 texel;
    BILINEAR(texel, imageLoad, cascades, cascadeUV(cascade, rest, shelter), cascade)
    return texel.xyz;
}

// The rest position of the water that the waves have moved to a place, by fixed-point iteration. The last
// cascade moves nothing sideways.
Place restUnder(int sheet, Place place) {
    const int iterations = 4;
    Place rest = place;
    for (int i = 0; i < iterations; i++) {
        Shelter shelter = shelterAt(sheet, rest);
        vec2 sideways = vec2(0);
        for (int c = 0; c < waveCascades - 1; c++)
            sideways += displacementOf(cascadeAt(c, rest, shelter), c, shelter).xz;
        rest = moved(place, -sideways);
    }
    return rest;
}

// The height of the ambient waves, in metres, at a rest position.
float ambientHeight(int sheet, Place rest) {
    Shelter shelter = shelterAt(sheet, rest);
    float height = 0.0;
    for (int c = 0; c < waveCascades; c++)
        height += displacementOf(cascadeAt(c, rest, shelter), c, shelter).y;
    return height;
}

// The height of some wake fields, in metres, and how fast it rises, in metres a second.
vec2 wakesAt(uint fields, Place place) {
    vec2 sum = vec2(0);
    for (; fields != 0u; fields &= fields - 1u) { // which clears the lowest bit
        int i = findLSB(fields);
        vec2 uv = uvOf(ocean.fields[i].window, place);
        if (!covers(ocean.fields[i].window, uv)) continue;
        vec4 state;
        BILINEAR(state, imageLoad, wakeFields, uv + ocean.fields[i].scroll, i)
        sum += vec2(state.x, (state.x - state.w) * ocean.tickRate);
    }
    return sum;
}

// The height of the surface over a place, in metres above the sea's level.
float oceanHeight(Place place) {
    Site site = siteAmong(ocean.sheetMask, place);
    return site.level + ambientHeight(site.sheet, restUnder(site.sheet, place)) +
           wakesAt(ocean.fieldMask, place).x;
}

#endif
