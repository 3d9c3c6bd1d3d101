// The light that each particle sends to the eye if it is white. One texel a particle costs far less than
// lighting all the pixels that they cover, many deep.
#define ACCESS readonly
#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "particles/appearance.glsl"
#include "particles/state.glsl"

layout(location = 0) out vec4 result;

void main() {
    Particle p = loadParticle(ivec2(gl_FragCoord.xy));
    vec3 position = appearance.origin + p.position - appearance.lag * velocityOf(p);
    Surface s = plainSurface(position, view.back, vec3(1), 1.0);
    s.shading = particleShading;
    result = vec4(shown == showLit ? fitHalf(shade(s)) : vec3(1), 1);
}
