// Begins a wake field's tick with all that is local: it carries the field along the currents, absorbs waves
// on land and in a sponge layer round the window, and makes and fades foam.

#include "ocean/ocean.glsl"
#include "ocean/wake.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool hasStreams = false; // some current is not uniform
layout(constant_id = 1) const bool hasLand = false;
layout(rgba32f) readonly uniform image2DArray before; // this field's layer alone
layout(rgba32f) writeonly uniform image2D after;

const float spongeWidth = 24.0; // texels

// Semi-Lagrangian advection (Stam 1999).
vec4 carried(ivec2 texel, Place place, Site site) {
    if (!hasStreams) return imageLoad(before, ivec3(texel, 0));
    vec2 upstream = vec2(texel) + 0.5 - (site.stream + flowAt(place)) * wake.seconds / wake.texel;
    vec4 state;
    BILINEAR(state, imageLoad, before, upstream / float(oceanTexels), 0)
    return state;
}

// The rate at which land absorbs waves, per second. A thin wall would leak, as the operator is not local; the
// shelter map has thickened it.
float absorptionOfLand(Place place, Site site) {
    const float shoreline = 0.7; // of shallowness
    const float solidRate = 60.0;
    if (!hasLand) return 0.0;
    return solidRate * square(smoothstep(shoreline, 1.0, shelterAt(site.sheet, place).shallowness));
}

// The foam of a crest that is too steep. For one wave, the gradient of z is as long as the greatest slope.
float breakingAt(ivec2 texel, vec2 z) {
    const float gentlestBreaker = 0.45, steepestBreaker = 0.9, mostFoam = 0.6;
    ivec2 next = (texel + 1) & (oceanTexels - 1);
    vec4 gradient = vec4(imageLoad(before, ivec3(next.x, texel.y, 0)).xy,
                         imageLoad(before, ivec3(texel.x, next.y, 0)).xy) -
                    z.xyxy;
    float isCrest = saturate(2.0 * z.x / max(length(z), 1e-9) - 0.8);
    return mostFoam * isCrest * smoothstep(gentlestBreaker, steepestBreaker, length(gradient) / wake.texel);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec2 inWindow = (texel - wake.scroll) & (oceanTexels - 1);
    Place place = moved(ocean.fields[wake.index].window.corner, (vec2(inWindow) + 0.5) * wake.texel);
    bool repeats = wake.spongeRate == 0.0; // and so is in many places at once
    Site site = siteAmong(hasStreams ? ocean.sheetMask : 0u, place);
    vec4 state = repeats && hasStreams ? imageLoad(before, ivec3(texel, 0)) : carried(texel, place, site);
    bool wasInWindow = all(lessThan(uvec2(inWindow + wake.shift), uvec2(oceanTexels)));
    state = wasInWindow ? state : vec4(0);

    vec2 inSponge = max(1.0 - vec2(min(inWindow, oceanTexels - 1 - inWindow)) / spongeWidth, 0.0);
    float sponge = wake.spongeRate * dot(inSponge, inSponge);
    float land = absorptionOfLand(place, site) * float(!repeats);
    float kept = exp(-(sponge + land) * wake.seconds);
    float foam = kept * max(wake.foamKept * state.z, wasInWindow ? breakingAt(texel, state.xy) : 0.0);
    imageStore(after, texel, vec4(kept * state.xy, foam, state.x));
}
