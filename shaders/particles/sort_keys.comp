// Pairs each slot with a sort key that rises towards the eye. Positive floats are in the order of their bits,
// so the complement of the depth's bits reverses it.
#define ACCESS readonly
#include "draw/view.glsl"
#include "particles/appearance.glsl"
#include "particles/state.glsl"

layout(local_size_x = 128) in;

layout(rg32ui) writeonly uniform uimage2D merged; // the key, then the slot

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Particle p = loadParticle(texel);
    float depth = dot(view.eye - appearance.origin - p.position + appearance.lag * velocityOf(p), view.back);
    imageStore(merged, texel, uvec4(~floatBitsToUint(max(depth, 1e-30)), indexOf(texel), 0, 0));
}
