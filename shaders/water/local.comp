// One step of the local field: its height, velocity and foam.

#include "common/math.glsl"
#include "water/field.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool hasBarriers = false;
layout(rgba32f) readonly uniform image2D before;
layout(rgba32f) writeonly uniform image2D after;
layout(rg32f) readonly uniform image2D tile;
// The winding number of the objects, their outline, and the texture's height and strength.
layout(rgba16f) readonly uniform image2D barriers;

layout(push_constant) uniform Step {
    float rimWidth; // texels
    float rimFade;  // the logarithm of what is lost at the very edge
    float rimMatch;
    float travel; // texels that a wave moves
    float foamKept, foamSpread;
};

vec4 stateAt(ivec2 texel) {
    return LOAD_LOCAL(before, texel);
}

// Drives the whole surface, tile included, to the barrier's height. It lets go of the tile towards the
// edge, where there would be a seam.
vec2 obstructed(vec2 state, ivec2 texel, float rim) {
    vec4 barrier = imageLoad(barriers, texel);
    bool solid = barrier.x > 0.5 || barrier.y > 0.5 || barrier.w >= 1.0;
    float kept = solid ? 0.0 : pow(max(1.0 - barrier.w, 1e-30), 0.5 * travel);
    vec2 held = vec2(barrier.z, 0) - imageLoad(tile, tileUnder(texel)).xy;
    return mix(held * smoothstep(0.0, 0.5, 1.0 - rim), state, kept);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    vec4 here = imageLoad(before, texel);
    vec4 left = stateAt(texel - ivec2(1, 0)), right = stateAt(texel + ivec2(1, 0));
    vec4 up = stateAt(texel - ivec2(0, 1)), down = stateAt(texel + ivec2(0, 1));
    vec4 sum = left + right + up + down;

    vec2 inRim = max(1.0 - vec2(min(texel, field.localSize - 1 - texel)) / rimWidth, 0.0);
    float rim = max(inRim.x, inRim.y), kept = exp(-rimFade * dot(inRim, inRim));
    here.y += rimMatch * (inRim.x + inRim.y) * here.x;
    vec2 state = kept * stepWater(field.solver, here.xy, sum.x);
    if (hasBarriers) state = obstructed(state, texel, rim);

    float foam = kept * foamKept * mix(here.z, 0.25 * sum.z, foamSpread);
    float steepness = length(vec2(right.x - left.x, down.x - up.x)) / (2.0 * field.texel);
    float breaking = 0.6 * smoothstep(0.04, 0.25, steepness) * saturate(5.0 * here.x / field.texel);
    imageStore(after, texel, vec4(state, max(foam, breaking), 0));
}
