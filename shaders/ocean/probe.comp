// Measures the ocean at points, one in each invocation, for queries and buoyancy.

#include "ocean/probe.glsl"

layout(local_size_x = 64) in;
layout(constant_id = 0) const bool heightsOnly = false;        // leaves out the slopes
layout(rgba32f) readonly uniform image2DArray earlierCascades; // of the tick before
layout(push_constant) uniform Probe {
    uint count;
};

struct Point {
    Place place;
    uint unfelt; // the wake fields to leave out
    uint padding;
};

struct Reading {
    float height;         // metres above the sea's level
    float slopeX, slopeZ; // of that
    float rise;           // its rate of change over this point, in metres a second
    vec3 orbit;           // the velocity that the ambient waves give the water, in metres a second
    float compression;    // the water's acceleration downwards, over that of gravity
    vec2 current;         // metres a second
    float level;          // the height in a calm
    float wakeHeight;     // the wake fields' part of the height
};

readonly buffer Points {
    Point points[];
};
writeonly buffer Readings {
    Reading readings[];
};

// Sums the ambient waves' orbital motion into a reading, and returns the velocity of the drawn surface, which
// choppiness may exaggerate.
vec3 addOrbit(inout Reading reading, int sheet, Place rest) {
    Shelter shelter = shelterAt(sheet, rest);
    vec3 drawn = vec3(0);
    for (int c = 0; c < waveCascades; c++) {
        vec4 earlier;
        BILINEAR(earlier, imageLoad, earlierCascades, cascadeUV(c, rest, shelter), c)
        vec3 now = cascadeAt(c, rest, shelter);
        vec3 velocity =
            (displacementOf(now, c, shelter) - displacementOf(earlier.xyz, c, shelter)) * ocean.tickRate;
        float exaggeration = max(ocean.choppiness[c], 1.0);
        drawn += velocity;
        reading.orbit += velocity / vec3(exaggeration, 1, exaggeration);
        reading.compression += shelter.gains[c] * ocean.wavenumbers[c] * now.y;
    }
    return drawn;
}

// Central differences, within one sheet.
vec2 slopeAt(int sheet, Place place) {
    const float step = 0.02; // metres
    const vec2 ways[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    vec2 slope = vec2(0);
    for (int i = 0; i < ways.length(); i++) {
        Place beside = moved(place, step * ways[i]);
        float height = sheet < 0 ? 0.0 : sheetMapAt(max(sheet, 0), beside).y;
        height += ambientHeight(sheet, restUnder(sheet, beside)) + wakesAt(ocean.fieldMask, beside).x;
        slope += ways[i] * height / (2.0 * step);
    }
    return slope;
}

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= count) return;
    Place place = points[i].place;
    Site site = siteAmong(ocean.sheetMask, place);
    Place rest = restUnder(site.sheet, place);
    vec2 wakes = wakesAt(ocean.fieldMask & ~points[i].unfelt, place);
    vec2 slope = heightsOnly ? vec2(0) : slopeAt(site.sheet, place);

    Reading reading;
    reading.height = site.level + ambientHeight(site.sheet, rest) + wakes.x;
    reading.slopeX = slope.x;
    reading.slopeZ = slope.y;
    reading.orbit = vec3(0);
    reading.compression = 0.0;
    reading.current = ocean.current + site.stream + flowAt(place);
    reading.level = site.level;
    reading.wakeHeight = wakes.x;
    vec3 velocity = addOrbit(reading, site.sheet, rest);
    reading.rise = velocity.y + wakes.y - dot(velocity.xz + ocean.current, slope);
    readings[i] = reading;
}
