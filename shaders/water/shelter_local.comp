// Works out what each texel of the bed does to the waves over it.

#include "ocean/dispersion.glsl"
#include "water/shelter.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba16f) readonly uniform image2D mask; // as `barriers` in water/local.comp
uniform sampler2D bed;                         // from water/shelter_bed.vert
// x is the greatest share of the waves' height that can pass, and is 0 on land. y is how much the wavenumber
// has grown, as a share of the open sea's.
layout(rgba16f) writeonly uniform image2D local;

// Waves break when they are about 0.6 of the depth high. Some of them is left at the shore, as swash.
float heightLimit(float depth) {
    const float breakerIndex = 0.6, swash = 0.15;
    return safeTanh(breakerIndex * depth / exposure.waveHeight + swash);
}

// Eckart's approximation: a wave of one frequency has a wavenumber that goes as 1 / √tanh(k₀ d).
float shortening(float depth) {
    const float most = 2.5;
    float open = safeTanh(exposure.wavenumber * exposure.openDepth);
    return min(sqrt(open / max(safeTanh(exposure.wavenumber * depth), 1e-6)), most) - 1.0;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec4 barrier = imageLoad(mask, texel);
    bool isLand = barrier.x > 0.5 || barrier.y > 0.5 || barrier.w >= 1.0;
    float drawn = texelFetch(bed, texel, 0).x;
    float depth =
        drawn > 0.0 ? min((1.0 - drawn) * exposure.deepestBed, exposure.openDepth) : exposure.openDepth;
    float passing = max(heightLimit(depth) / heightLimit(exposure.openDepth) * (1.0 - barrier.w), 1e-3);
    imageStore(local, texel, isLand ? vec4(0) : vec4(passing, shortening(depth), 0, 0));
}
