// The light that each particle sends to the eye if it is white. One texel a particle costs far less than
// lighting all the pixels that they cover, many deep.
#define ACCESS readonly
#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "particles/appearance.glsl"
#include "particles/state.glsl"

layout(location = 0) out vec4 result;

// One light's part. The phase function is empirical: wrap lighting, as on a drop or a puff, plus a forward
// lobe for what passes through it towards the eye.
vec3 scattered(int index, Kind kind, vec3 position) {
    if (kind.bits == 0u) return vec3(0);
    vec3 toLight;
    vec3 light = incident(index, kind, position, toLight);
    float cosine = dot(toLight, towardsEye(position));
    float forwardLobe = square(square(saturate(-cosine)));
    return light * shadowAt(index, kind, position, toLight) * (0.6 + 0.4 * cosine + forwardLobe) / pi;
}

void main() {
    Particle p = loadParticle(ivec2(gl_FragCoord.xy));
    vec3 position = appearance.origin + p.position - appearance.lag * velocityOf(p);
    vec3 sum = 0.5 * (environmentAround(towardsEye(position)) + environmentAround(vec3(0, 1, 0)));
    // The kinds of the first four lights are specialisation constants.
    sum += scattered(0, firstKind(0), position) + scattered(1, firstKind(1), position) +
           scattered(2, firstKind(2), position) + scattered(3, firstKind(3), position);
    if (hasMoreLights) {
        for (int i = 4; i < int(lamps.lighting); i++)
            sum += scattered(i, otherKind(i), position);
    }
    result = vec4(shown == showLit ? fitHalf(sum) : vec3(1), 1);
}
