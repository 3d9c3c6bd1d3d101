// Shades a particle, premultiplied. Additive ones have no alpha.
#include "draw/lighting.glsl"
#include "particles/look.glsl"

uniform sampler2D sprite;
uniform sampler2D sceneDepth;

layout(location = 0) in vec4 tint;
layout(location = 1) in vec4 ball;
layout(location = 2) in vec3 place;
layout(location = 0) out vec4 result;

// Light wraps around a drop or a puff, and some goes on through it towards the eye.
vec3 scattered(int index, Kind kind, vec3 normal) {
    if (kind.bits == 0u) return vec3(0);
    vec3 toLight, light = incident(index, kind, ball.xyz, toLight);
    float through = square(square(saturate(-dot(toLight, towardsEye(ball.xyz)))));
    return light * shadowAt(index, kind, ball.xyz, toLight) * (0.6 + 0.4 * dot(normal, toLight) + through) /
           pi;
}

vec3 lightOn(vec3 normal) {
    vec3 sum = environmentAround(normal) + scattered(0, firstKind(0), normal) +
               scattered(1, firstKind(1), normal) + scattered(2, firstKind(2), normal) +
               scattered(3, firstKind(3), normal);
    if (hasMoreLights) {
        for (int i = 4; i < int(lamps.lighting); i++)
            sum += scattered(i, otherKind(i), normal);
    }
    return sum;
}

void main() {
    vec2 disc = vec2(place.x, sign(place.y) * max(abs(place.y) - place.z, 0.0));
    float inside = saturate(1.0 - dot(disc, disc));
    vec4 paint = isSprite ? texture(sprite, 0.5 + vec2(0.5, -0.5) * place.xy / vec2(1, 1.0 + place.z))
                          : vec4(1, 1, 1, inside * inside);
    if (isSoftened) {
        vec3 behind =
            unproject(gl_FragCoord.xy / view.size, texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r);
        paint.a *= saturate(1.0 + dot(ball.xyz - behind, view.back) / ball.w);
    }
    paint *= tint;
    paint.rgb *= paint.a;
    if (isLit && shown == showLit)
        paint.rgb *= lightOn(mat3(view.right, view.up, view.back) * vec3(disc, sqrt(inside)));

    float alpha = isSorted ? paint.a : 0.0;
    result = vec4(mix(alpha * lamps.fogColor, paint.rgb, clearness(distanceFromEye(ball.xyz))), alpha);
}
