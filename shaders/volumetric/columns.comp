// Finds how much of each column of froxels can be seen, and where it enters the water.

#include "draw/lights.glsl"
#include "volumetric/depths.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba32f) writeonly uniform image2D columns;

// A column that meets something else first goes on as its neighbours do, into the water's plane.
float entryOf(vec2 uv) {
    if (startsInWater(uv)) return 0.0;
    float surface = textureLod(surfaceDepth, uv, 0.0).r;
    float seen = distanceAt(uv, surface);
    if (surface > textureLod(opaqueDepth, uv, 0.0).r) return seen;
    float descent = -rayThrough(uv).y;
    bool descends = waterScatters && descent > 0.0 && seen < endless;
    return descends ? seen + max(unproject(uv, surface).y - lighting.waterLevel, 0.0) / descent : endless;
}

void main() {
    // A pixel reads the columns that are up to one and a half away.
    const int taps = 2;
    const float spacing = 0.75;
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(columns) - 1);
    vec2 size = vec2(imageSize(columns));
    vec2 uv = vec2(texel) / (size - 1.0);
    float furthest = 0.0;
    for (int y = -taps; y <= taps; y++) {
        for (int x = -taps; x <= taps; x++) {
            furthest = max(furthest, reachAt(uv + spacing * vec2(x, y) / size));
        }
    }
    float reach = reachAt(uv);
    const float sameSurface = 1.15; // the ratio of distances within which
    float wall = furthest < sameSurface * reach ? reach : endless;
    imageStore(columns, texel, packColumn(Column(wall, furthest, entryOf(uv))));
}
