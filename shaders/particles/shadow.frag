// Covers a share of a shadow map's texels that equals a particle's opacity, as stochastic transparency does
// (Enderton et al. 2010). Particles choose their texels independently, so on average their transmittances
// multiply, and the shadow's filter takes that average.
#include "common/hash.glsl"
#include "particles/billboard.glsl"
#include "particles/shadow.glsl"

layout(location = 3) flat in uint pattern;

// A threshold in [0, 1) from Roberts's R2 sequence, which spreads a particle's texels more evenly than white
// noise. Each particle shifts, flips and transposes it in its own way, so that two do not beat.
float threshold(uvec2 texel) {
    const uvec2 steps = uvec2(0xc13fa9a9u, 0x91e10da6u); // 2^32 over the plastic number, and over its square
    if ((pattern & 1u) != 0u) texel.x = -texel.x;
    if ((pattern & 2u) != 0u) texel = texel.yx;
    return unitFloat(pattern + texel.x * steps.x + texel.y * steps.y);
}

void main() {
    float opacity = billboardTexel().a * tint.a;
    bool isWithinLimits = clamp(gl_FragCoord.xy, tile.limits.xy, tile.limits.zw) == gl_FragCoord.xy;
    if (!isWithinLimits || opacity <= threshold(uvec2(gl_FragCoord.xy) + tile.scroll)) discard;
}
