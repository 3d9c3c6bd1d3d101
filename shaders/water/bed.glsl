// What is seen through the surface from above.
#ifndef WATER_BED_GLSL
#define WATER_BED_GLSL

#include "water/depths.glsl"

layout(constant_id = 6) const uint waterFeatures = 0u;
const bool isSubmerged = (waterFeatures & 1u) != 0u;
const bool hasCaustics = (waterFeatures & 2u) != 0u;
const bool isDetailed = (waterFeatures & 4u) != 0u;

uniform sampler2D localCurvature;

vec2 onScreen(vec3 position) {
    vec4 clip = view.clipFromWorld * vec4(position, 1.0);
    return 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6);
}

// How much the waves brighten the first lamp's light on the bed. A beam that enters where the surface has
// curvature c has its area scaled by 1 + c d (1 - 1/n) at depth d.
float focusing(vec3 bed, float depth) {
    Kind kind = firstKind(0);
    vec3 toLight, light = incident(0, kind, bed, toLight);
    // The beam is not bent, because shadows are not.
    vec2 entry = bed.xz + toLight.xz * depth / max(toLight.y, 0.3), uv = mapped(sea.localFromWorld, entry);
    float curvature = texture(tileRelief, mapped(sea.tileFromWorld, entry)).w +
                      textureLod(localCurvature, uv, 0.0).r * onLocal(uv) +
                      3.0 * sea.breeze * texture(tileRelief, mapped(sea.ripplesFromWorld, entry)).w;
    float spread = sea.caustics * curvature * min(depth, 1.5) * (1.0 - 1.0 / refractiveIndex);
    float direct = luminance(light) * saturate(toLight.y) / pi;
    if (isDetailed) direct *= shadowAt(0, kind, bed + 0.05 * upwards, upwards);
    float share = direct / max(direct + 0.5 * luminance(environmentAround(upwards)), 1e-6);
    return mix(1.0, inversesqrt(0.94 * square(1.0 + spread) + 0.06), share);
}

// The light that comes up to a point of the surface, given what lies straight behind it.
vec3 fromBelow(Surface s, vec2 uv, vec3 behind, vec3 light) {
    float thickness = min(distance(s.position, behind), 2.0 * (s.position.y - behind.y) + 0.2);
    vec3 bend = 0.4 * clamp(thickness, 0.0, 2.0) * (upwards - s.normal);
    vec2 bent =
        (floor(clamp(onScreen(s.position + bend) * view.size, vec2(0), view.size - 1.0)) + 0.5) / view.size;
    vec3 bed = sceneAt(bent);
    if (bed.y > min(s.position.y, sea.level) || distanceFromEye(bed) < distanceFromEye(s.position)) {
        bent = uv;
        bed = behind;
    }
    float depth = clamp(s.position.y - bed.y, 0.0, 1e3);
    vec3 color = sceneColorAt(bent);
    if (hasCaustics && firstKind(0).bits != 0u) color *= focusing(bed, depth);
    // The light goes down, then up along a ray that refraction has made steeper.
    return throughWater(color, depth + min(distance(s.position, bed), 3.0 * depth + 0.3), light);
}

#endif
