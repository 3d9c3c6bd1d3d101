// Where the parts of the ocean lie, for simulations and drawing alike. The surface is a sum of four cascades
// of ambient waves, which repeat, and of up to 16 wake fields, which are windows on the world.
#ifndef OCEAN_OCEAN_GLSL
#define OCEAN_OCEAN_GLSL

#include "common/math.glsl"

const int waveCascades = 4, maxFields = 16, maxSheets = 16;
const int localField = 1;      // among the wake fields
const float flowSeconds = 1.5; // the cycle of flow mapping
const int oceanTexels = 256;   // along each of the ocean's images

// An x and z of the world, as precise far from the origin as near it.
struct Place {
    ivec2 anchor; // whole metres
    vec2 offset;  // metres from there
};

// A texture that repeats over the world. Each of the vectors holds the gradients of u and then of v.
struct Tiling {
    ivec4 fixedPoint; // in 2⁻³² repeats a metre, so that integer overflow drops the whole repeats
    vec4 gradients;   // in repeats a metre
    vec2 offset;
};

// A texture that covers a rectangle of the world.
struct Window {
    Place corner;
    vec2 scale; // one over its metres
    int wrap;   // -1; or 1 less than its metres, which are a power of two, if it repeats
};

struct WakeField {
    Window window;
    vec2 scroll; // the texture coordinates of the window's corner, as its texels stay put when it moves
};

// A pond or a river.
struct Sheet {
    Window window;
    vec4 gains;   // of the cascades
    vec2 current; // metres a second, relative to the sea's
    float speed;  // along the directions in its map
    float level;  // metres above the sea's
};

uniform Ocean {
    Tiling cascades[waveCascades];
    Tiling foamTiling, streakTiling;
    // These have a component for each cascade.
    vec4 choppiness;     // scales its horizontal displacement
    vec4 setUp;          // metres that make up for the volume which that takes from the crests
    vec4 leastGains;     // what shelter leaves of it
    vec4 warpWeights;    // how far it shortens in the shallows
    vec4 wavenumbers;    // its mean, in radians a metre
    vec4 slopeVariances; // its mean square slope
    vec4 levelsOfMetre;  // the mip level whose texels are a metre wide
    Window shelter, flow;
    WakeField fields[maxFields];
    Sheet sheets[maxSheets];
    vec2 current;     // metres a second
    vec2 wind;        // metres a second
    float waveHeight; // significant, in metres
    float tickRate;
    float seaLevel; // 0; or far down, if there is no open sea
    float spray;    // scales it
    uint fieldMask; // a bit for each field that has waves
    uint sheetMask;
    float windrows; // the amount of foam in them
    // These are only for drawing.
    Place viewOrigin;
    float levelInView; // the sea's, in metres above that origin
    float flowPhase;   // from 0 to 1 through the cycle of flow mapping
} ocean;

// x is the share of the waves' height that arrives. y is how shallow the water is, from 0 to 1. zw is the
// distance in metres by which the shallows have held the waves back.
uniform sampler2D shelterMap;
uniform sampler2D flowMap; // metres a second along x and z
// x is the distance to the outline in metres, negative inside. y is the metres above the sheet's level, and
// zw is the direction of the stream. They are floats, which not every device filters.
uniform sampler2DArray sheetMaps;

Place moved(Place place, vec2 metres) {
    return Place(place.anchor, place.offset + metres);
}

// A frame defines ANCHORED_TILINGS. All its places have one anchor, which the host has put in the offsets.
vec2 uvOf(Tiling tiling, Place place) {
#ifdef ANCHORED_TILINGS
    const ivec2 ofAnchor = ivec2(0);
#else
    ivec2 ofAnchor = tiling.fixedPoint.xz * place.anchor.x + tiling.fixedPoint.yw * place.anchor.y;
#endif
    vec2 ofOffset = tiling.gradients.xz * place.offset.x + tiling.gradients.yw * place.offset.y;
    return vec2(ofAnchor) * exp2(-32.0) + tiling.offset + ofOffset;
}

vec2 uvOf(Window window, Place place) {
    vec2 metres = vec2((place.anchor - window.corner.anchor) & window.wrap);
    return (metres - window.corner.offset + place.offset) * window.scale;
}

bool covers(Window window, vec2 uv) {
    return window.wrap >= 0 || uv == clamp(uv, 0.0, 1.0);
}

// Interpolates the four texels around a point by hand, in full precision. A texture of oceanTexels repeats.
#define BILINEAR(result, fetch, image, uv, layer)                                                            \
    {                                                                                                        \
        vec2 inTexels = (uv) * float(oceanTexels) - 0.5;                                                     \
        ivec2 low = ivec2(floor(inTexels)) & (oceanTexels - 1), high = (low + 1) & (oceanTexels - 1);        \
        vec2 share = fract(inTexels);                                                                        \
        result =                                                                                             \
            mix(mix(fetch(image, ivec3(low, layer)), fetch(image, ivec3(high.x, low.y, layer)), share.x),    \
                mix(fetch(image, ivec3(low.x, high.y, layer)), fetch(image, ivec3(high, layer)), share.x),   \
                share.y);                                                                                    \
    }
#define FIRST_LEVEL(image, texel) texelFetch(image, texel, 0)

vec4 sheetMapAt(int sheet, Place place) {
    const float edge = 0.5 / float(oceanTexels);
    vec2 uv = clamp(uvOf(ocean.sheets[sheet].window, place), edge, 1.0 - edge);
    vec4 texel;
    BILINEAR(texel, FIRST_LEVEL, sheetMaps, uv, sheet)
    return texel;
}

// The water at rest at some place.
struct Site {
    int sheet;   // -1 for the sea
    float level; // metres above the sea's
    vec2 stream; // the sheet's, in metres a second relative to the sea's current
    float shore; // the distance to the sheet's outline in metres, negative inside
};

Site siteOn(int sheet, Place place) {
    vec4 map = sheetMapAt(sheet, place);
    Sheet s = ocean.sheets[sheet];
    return Site(sheet, s.level + map.y, s.current + s.speed * map.zw, map.x);
}

// The first of some sheets that has a place within its outline, or else the sea.
Site siteAmong(uint sheets, Place place) {
    Site site = Site(-1, ocean.seaLevel, vec2(0), -1.0);
    for (; sheets != 0u; sheets &= sheets - 1u) { // which clears the lowest bit
        Site candidate = siteOn(findLSB(sheets), place);
        if (site.sheet < 0 && candidate.shore < 0.0) site = candidate;
    }
    return site;
}

// The flow map's current, in metres a second.
vec2 flowAt(Place place) {
    return textureLod(flowMap, uvOf(ocean.flow, place), 0.0).xy;
}

// What land does to the ambient waves at a rest position.
struct Shelter {
    vec4 gains;        // of the cascades
    vec2 warp;         // metres to add to the position at which they are read
    float shallowness; // from 0 to 1
};

Shelter shelterAt(int sheet, Place rest) {
    vec4 map = textureLod(shelterMap, uvOf(ocean.shelter, rest), 0.0);
    if (sheet >= 0) return Shelter(ocean.sheets[sheet].gains, vec2(0), 0.0);
    return Shelter(max(vec4(map.x), ocean.leastGains), map.zw, map.y);
}

vec2 cascadeUV(int cascade, Place rest, Shelter shelter) {
    return uvOf(ocean.cascades[cascade], moved(rest, ocean.warpWeights[cascade] * shelter.warp));
}

// The displacement in metres that a texel of a cascade makes. Near land the water moves only up and down, or
// it would pass through walls.
vec3 displacementOf(vec3 texel, int cascade, Shelter shelter) {
    float gain = shelter.gains[cascade];
    vec2 sideways = texel.xz * ocean.choppiness[cascade] * (1.0 - shelter.shallowness);
    return gain * vec3(sideways.x, texel.y + gain * ocean.setUp[cascade], sideways.y);
}

#endif
