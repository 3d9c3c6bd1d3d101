// Forward advection: moves each texel along the field, by the midpoint method. Where several arrive, the
// oldest stays.

#include "common/math.glsl"
#include "scatter/flow.glsl"
#include "scatter/land.glsl"

uniform sampler2D state;
uniform sampler2D field;

// The sum of a constant, a grid of Taylor-Green vortices and the sampled field, in texels a tick.
vec2 velocityAt(vec2 position) {
    vec2 angle = pi * effect.eddies * position / job.size.y;
    vec2 uv = position / job.size;
    vec2 face = effect.stagger / vec2(textureSize(field, 0));
    vec2 sampled =
        vec2(textureLod(field, uv + vec2(face.x, 0), 0.0).x, textureLod(field, uv + vec2(0, face.y), 0.0).y);
    return effect.velocity + effect.swirl * sin(angle) * cos(angle.yx) * vec2(1, -1) +
           effect.fieldScale * sampled;
}

void main() {
    vec4 texel = texelFetch(state, ivec2(gl_FragCoord.xy), 0);
    vec2 position = floor(gl_FragCoord.xy) + texel.yz;
    vec2 moved = texel.yz + velocityAt(position + 0.5 * velocityAt(position));
    const float oldest = 1e6; // ticks; a float counts that far exactly
    texel = vec4(texel.x, fract(moved), min(texel.w + 1.0, oldest));
    land(gl_FragCoord.xy + floor(moved), 1.0, false, uint(texel.w),
         Payload(floatBitsToUint(texel), uvec4(0)));
}
