// Moves each texel forward along the field. Where several arrive, the oldest stays.

#include "common/math.glsl"
#include "scatter/flow.glsl"
#include "scatter/land.glsl"

uniform sampler2D state;
uniform sampler2D field;

vec2 velocityAt(vec2 place) {
    vec2 angle = pi * effect.eddies * place / job.size.y, uv = place / job.size;
    vec2 face = effect.stagger / vec2(textureSize(field, 0));
    vec2 sampled =
        vec2(textureLod(field, uv + vec2(face.x, 0), 0.0).x, textureLod(field, uv + vec2(0, face.y), 0.0).y);
    return effect.velocity + effect.swirl * sin(angle) * cos(angle.yx) * vec2(1, -1) +
           effect.fieldScale * sampled;
}

void main() {
    vec4 texel = texelFetch(state, ivec2(gl_FragCoord.xy), 0);
    vec2 place = floor(gl_FragCoord.xy) + texel.yz;
    vec2 moved = texel.yz + velocityAt(place + 0.5 * velocityAt(place));
    texel = vec4(texel.x, fract(moved), min(texel.w + 1.0, 1e6));
    land(gl_FragCoord.xy + floor(moved), 1.0, false, uint(texel.w),
         Payload(floatBitsToUint(texel), uvec4(0)));
}
