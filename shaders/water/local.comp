// One step of the local field: its height, velocity and foam. A sponge layer along its edges absorbs the
// waves that leave.

#include "common/math.glsl"
#include "water/wave.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool hasBarriers = false;
layout(constant_id = 1) const bool hasShelter = false;
layout(rgba32f) readonly uniform image2D before;
layout(rgba32f) writeonly uniform image2D after;
layout(rg32f) readonly uniform image2D tile;
// x is the winding number of the objects and y their outline; z is the shore's height and w its strength.
layout(rgba16f) readonly uniform image2D barriers;

uniform sampler2D shelterMap; // x is the share of the waves' height that the land lets arrive

const int gustCount = 6;
uniform Lee {
    Wave gusts[gustCount]; // that the tile has had in this step
    vec2 offset, scale;    // from the field's texels to the shelter map's texture coordinates
} lee;

layout(push_constant) uniform Step {
    float spongeWidth;   // texels
    float spongeDamping; // the logarithm of what a step loses at the very edge
    float spongeMatch;   // scales the force that cancels the sponge's own reflection
    float courant;       // texels that a wave moves in a step
    float foamKept;      // the share that a step keeps
    float foamSpread;    // the share that a step takes from the neighbours
};

// Crests break into foam over this range of slopes, and get at most this much.
const float gentlestBreaker = 0.04, steepestBreaker = 0.25, breakerFoam = 0.6;

vec4 stateAt(ivec2 texel) {
    return LOAD_LOCAL(before, texel);
}

// Drives the whole surface, tile included, to rest at the barrier's height: at once in a solid, and on a soft
// shore by its strength for every two texels that a wave travels. It lets go of the tile in the outer half of
// the sponge, or there would be a seam at the edge.
vec2 applyBarrier(vec2 state, ivec2 texel, float spongeDepth) {
    vec4 barrier = imageLoad(barriers, texel);
    bool solid = barrier.x > 0.5 || barrier.y > 0.5 || barrier.w >= 1.0;
    float kept = solid ? 0.0 : pow(max(1.0 - barrier.w, 1e-30), 0.5 * courant);
    vec2 target = vec2(barrier.z, 0) - imageLoad(tile, tileUnder(texel)).xy;
    return mix(target * smoothstep(0.0, 0.5, 1.0 - spongeDepth), state, kept);
}

// What the wind has added to the tile's velocity under a texel. Taking that off again shelters the water.
float windAt(ivec2 texel) {
    float sum = 0.0;
    for (int i = 0; i < gustCount; i++)
        sum += lee.gusts[i].amplitude * cos(phaseAt(lee.gusts[i], tileUnder(texel)));
    return sum;
}

// The tile's height under a texel, and its differences across the texel along x and z.
vec3 tileAround(ivec2 texel) {
    ivec2 under = tileUnder(texel);
    return vec3(
        imageLoad(tile, under).x,
        imageLoad(tile, wrapped(under + ivec2(1, 0))).x - imageLoad(tile, wrapped(under - ivec2(1, 0))).x,
        imageLoad(tile, wrapped(under + ivec2(0, 1))).x - imageLoad(tile, wrapped(under - ivec2(0, 1))).x);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    vec4 here = imageLoad(before, texel);
    vec4 left = stateAt(texel - ivec2(1, 0)), right = stateAt(texel + ivec2(1, 0));
    vec4 up = stateAt(texel - ivec2(0, 1)), down = stateAt(texel + ivec2(0, 1));
    vec4 sum = left + right + up + down;

    // For each axis, 0 inside the field and 1 at its edge.
    vec2 inSponge = max(1.0 - vec2(min(texel, field.localSize - 1 - texel)) / spongeWidth, 0.0);
    float kept = exp(-spongeDamping * dot(inSponge, inSponge));
    here.y += spongeMatch * (inSponge.x + inSponge.y) * here.x;
    // In a lee the field is the opposite of the tile. That is calm water, which must not foam.
    vec3 disturbance = vec3(here.x, right.x - left.x, down.x - up.x);
    if (hasShelter) {
        float calm = 1.0 - textureLod(shelterMap, lee.offset + lee.scale * (vec2(texel) + 0.5), 0.0).x;
        calm *= saturate(1.0 - 2.0 * max(inSponge.x, inSponge.y));
        here.y -= calm * windAt(texel);
        disturbance += calm * tileAround(texel);
    }
    vec2 state = kept * stepWater(field.solver, here.xy, sum.x);
    if (hasBarriers) state = applyBarrier(state, texel, max(inSponge.x, inSponge.y));

    float foam = kept * foamKept * mix(here.z, 0.25 * sum.z, foamSpread);
    float slope = length(disturbance.yz) / (2.0 * field.texel);
    float crest =
        saturate(5.0 * disturbance.x / field.texel); // 1 from a fifth of a texel above the ambient sea
    float breaking = breakerFoam * smoothstep(gentlestBreaker, steepestBreaker, slope) * crest;
    imageStore(after, texel, vec4(state, max(foam, breaking), 0));
}
