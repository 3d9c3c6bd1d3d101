// Reads water that tiles. A software rasteriser loads from a storage image several times faster than it
// samples.
#ifndef TEXANIM_TILE_GLSL
#define TEXANIM_TILE_GLSL

layout(constant_id = 0) const int width = 1;
layout(constant_id = 1) const int height = 1;

layout(rg32f) readonly uniform image2D water; // height, velocity

// The heights to the left, above, to the right and below.
vec4 heightsAround(ivec2 texel) {
    ivec2 last = ivec2(width - 1, height - 1);
    ivec2 low = mix(texel - 1, last, equal(texel, ivec2(0)));
    ivec2 high = mix(texel + 1, ivec2(0), equal(texel, last));
    return vec4(imageLoad(water, ivec2(low.x, texel.y)).x, imageLoad(water, ivec2(texel.x, low.y)).x,
                imageLoad(water, ivec2(high.x, texel.y)).x, imageLoad(water, ivec2(texel.x, high.y)).x);
}

#endif
