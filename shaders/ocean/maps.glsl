// The ocean as one frame draws it. Positions are relative to the view's origin.
#ifndef OCEAN_MAPS_GLSL
#define OCEAN_MAPS_GLSL

#define ANCHORED_TILINGS
#include "ocean/ocean.glsl"

// A layer for each cascade has its displacement and its foam. Then one for each has its slopes along the
// world's x and z, its compression, and its foam again.
uniform sampler2DArray cascadeMaps;
// A layer for each wake field has its height, its two slopes and its foam. One more has the surf over the
// shelter map: the height up to which the shore is wet, and foam.
uniform sampler2DArray wakeMaps;

Place placeOf(vec2 xz) {
    return moved(ocean.viewOrigin, xz);
}

// The mip level of a cascade whose texels are some metres wide.
float levelOf(int cascade, float metres) {
    return log2(metres) + ocean.levelsOfMetre[cascade];
}

// The displacement of a rest position by the first few cascades, averaged over some metres.
vec3 ambientDisplacement(Place rest, Shelter shelter, int cascades, float metres) {
    vec3 sum = vec3(0);
    for (int c = 0; c < cascades; c++) {
        vec3 texel = textureLod(cascadeMaps, vec3(cascadeUV(c, rest, shelter), c), levelOf(c, metres)).xyz;
        sum += displacementOf(texel, c, shelter);
    }
    return sum;
}

// The sum of some wake fields' maps, averaged over some metres.
vec4 wakesAt(uint fields, Place place, float metres) {
    vec4 sum = vec4(0);
    for (; fields != 0u; fields &= fields - 1u) { // which clears the lowest bit
        int i = findLSB(fields);
        WakeField field = ocean.fields[i];
        vec2 uv = uvOf(field.window, place);
        float level = log2(metres * float(oceanTexels) * field.window.scale.x);
        sum += textureLod(wakeMaps, vec3(uv + field.scroll, i), level) * float(covers(field.window, uv));
    }
    return sum;
}

vec2 surfAt(Place rest) {
    vec2 uv = uvOf(ocean.shelter, rest);
    return textureLod(wakeMaps, vec3(uv, maxFields), 0.0).xy * float(covers(ocean.shelter, uv));
}

#endif
