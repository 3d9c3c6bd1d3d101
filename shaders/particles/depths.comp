// Pairs each slot with a key that rises towards the eye.
#define ACCESS readonly
#include "draw/view.glsl"
#include "particles/look.glsl"
#include "particles/state.glsl"

layout(local_size_x = 128) in;

layout(rg32ui) writeonly uniform uimage2D merged;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Particle p = loadParticle(texel);
    float depth = dot(view.eye - look.origin - p.position + look.lag * velocityOf(p), view.back);
    imageStore(merged, texel, uvec4(~floatBitsToUint(max(depth, 1e-30)), indexOf(texel), 0, 0));
}
