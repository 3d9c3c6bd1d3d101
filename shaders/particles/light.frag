// The light that each particle sends to the eye if it is white. One texel a particle costs far less than
// lighting all the pixels that they cover, many deep.
#define ACCESS readonly
#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "particles/look.glsl"
#include "particles/state.glsl"

layout(location = 0) out vec4 result;

// Light wraps around a drop or a puff, and some goes on through it towards the eye.
vec3 scattered(int index, Kind kind, vec3 position) {
    if (kind.bits == 0u) return vec3(0);
    vec3 toLight, light = incident(index, kind, position, toLight);
    float facing = dot(toLight, towardsEye(position)), through = square(square(saturate(-facing)));
    return light * shadowAt(index, kind, position, toLight) * (0.6 + 0.4 * facing + through) / pi;
}

void main() {
    Particle p = loadParticle(ivec2(gl_FragCoord.xy));
    vec3 position = look.origin + p.position - look.lag * velocityOf(p);
    vec3 sum = 0.5 * (environmentAround(towardsEye(position)) + environmentAround(vec3(0, 1, 0)));
    sum += scattered(0, firstKind(0), position) + scattered(1, firstKind(1), position) +
           scattered(2, firstKind(2), position) + scattered(3, firstKind(3), position);
    if (hasMoreLights) {
        for (int i = 4; i < int(lamps.lighting); i++)
            sum += scattered(i, otherKind(i), position);
    }
    result = vec4(shown == showLit ? fitHalf(sum) : vec3(1), 1);
}
