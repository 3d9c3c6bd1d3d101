// One step of the tile, under wind and rain.

#include "common/hash.glsl"
#include "water/wave.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool windy = false;
layout(constant_id = 1) const bool rainy = false;
layout(rg32f) readonly uniform image2D before;
layout(rg32f) writeonly uniform image2D after;

const int gustCount = 6;
layout(push_constant) uniform Weather {
    Wave gusts[gustCount]; // waves of pressure, which add to the velocity
    ivec2 rainShift;       // of the grid of cells, in texels
    uint rainSeed;
    float rainChance; // for each cell
    float rainDepth;  // metres
};

float heightAt(ivec2 texel) {
    return imageLoad(before, wrapped(texel)).x;
}

// The change of height from rain. Drops fall in the middles of a grid of cells that moves at random. Each is
// a dent with a raised ring of the same volume, so that rain leaves the mean level alone.
float rainAt(ivec2 texel) {
    const int cellSize = 8;
    const float meanSquareRadius = 0.23381447; // weighted by the cos² bell, over the texels of a cell
    const float middle = 3.5;                  // of a cell, and also the drop's radius
    ivec2 shifted = wrapped(texel + rainShift);
    ivec2 cell = shifted / cellSize;
    float r = min(length(vec2(shifted - cellSize * cell) - middle) / middle, 1.0);
    bool falls =
        unitFloat(hash(uvec3(cell, rainSeed))) < rainChance && within(cell, field.tileSize / cellSize);
    return falls ? rainDepth * square(cos(0.5 * pi * r)) * (r * r / meanSquareRadius - 1.0) : 0.0;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.tileSize)) return;
    vec2 state = imageLoad(before, texel).xy;
    float neighbours = heightAt(texel - ivec2(1, 0)) + heightAt(texel + ivec2(1, 0)) +
                       heightAt(texel - ivec2(0, 1)) + heightAt(texel + ivec2(0, 1));
    if (windy) {
        for (int i = 0; i < gustCount; i++) {
            state.y += gusts[i].amplitude * cos(phaseAt(gusts[i], texel));
        }
    }
    state = stepWater(field.solver, state, neighbours);
    if (rainy) state.x += rainAt(texel);
    imageStore(after, texel, vec4(state, 0, 0));
}
