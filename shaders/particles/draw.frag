// Shades a particle, premultiplied. Additive ones have no alpha.
#include "common/half.glsl"
#include "draw/lamps.glsl"
#include "particles/look.glsl"

uniform sampler2D sprite; // premultiplied
uniform sampler2D sceneDepth;

layout(location = 0) in vec4 tint;
layout(location = 1) in vec4 ball;
layout(location = 2) in vec3 place;
layout(location = 0) out vec4 result;

void main() {
    vec2 disc = vec2(place.x, sign(place.y) * max(abs(place.y) - place.z, 0.0));
    float inside = saturate(1.0 - dot(disc, disc));
    vec4 paint = isSprite ? texture(sprite, 0.5 + vec2(0.5, -0.5) * place.xy / vec2(1, 1.0 + place.z))
                          : vec4(inside * inside);
    if (isSoftened) {
        vec3 behind =
            unproject(gl_FragCoord.xy / view.size, texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r);
        paint *= saturate(1.0 + dot(ball.xyz - behind, view.back) / ball.w);
    }
    paint *= vec4(tint.rgb, 1.0) * tint.a;

    float alpha = isSorted ? paint.a : 0.0;
    vec3 color = mix(alpha * lamps.fogColor, paint.rgb, clearness(distanceFromEye(ball.xyz)));
    result = vec4(fitHalf(color), alpha);
}
