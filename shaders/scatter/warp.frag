// A forward warp: moves a texture's texels across it, by a map and by three octaves of noise.

#include "scatter/displace.glsl"
#include "scatter/noise.glsl"
#include "scatter/texel.glsl"

void scatter(inout Fragment f) {
    vec2 p = effect.detail * f.uv;
    vec2 noise = (4.0 * valueNoise(p, job.seed).xy + 2.0 * valueNoise(2.3 * p, job.seed).zw +
                  valueNoise(5.1 * p, ~job.seed).xy) /
                 7.0;
    vec2 move =
        effect.amount * (2.0 * textureLod(map, f.uv, 0.0).rg - 1.0) + effect.noise * (2.0 * noise - 1.0);
    f.pixel += move * job.size.y;
    f.size *= footprint(f);
}
