// What the surface reflects, on either side.
#ifndef WATER_REFLECTION_GLSL
#define WATER_REFLECTION_GLSL

#include "draw/brdf.glsl"
#include "draw/water.glsl"
#include "water/behind.glsl"
#include "water/surface.glsl"

uniform sampler2D mirror; // the reflected objects; alpha is 0 where there are none, and the sky is left out

// The sky along a ray that leaves a rough surface, after fog.
vec3 skyFrom(Surface s, vec3 ray) {
    return applyFogToSky(environmentAlong(ray, 0.5 * s.roughness) - lighting.ambient, ray);
}

// The objects along a reflected ray. The planar reflection is that of a flat sea, so it is read at an offset:
// how far the true ray strays from the flat sea's over its first few metres. On a tall wave the ray starts
// above the mirror, and so its image starts as far below; that joins a hull to its reflection.
vec4 mirroredObjects(Surface s, vec3 ray, vec3 toEye) {
    const float edgeWidth = 0.1; // of the image
    vec3 deviation = (ray - reflect(-toEye, s.geometricNormal)) * vec3(1, -1, 1);
    float rayLength = min(0.15 * distanceFromEye(s.position), 3.0); // metres
    float rise = clamp(sea.mirrorSide * (s.position.y - sea.mirrorLevel), 0.0, 2.0 * sea.crest);
    vec3 start = vec3(s.position.x, sea.mirrorLevel - sea.mirrorSide * rise, s.position.z);
    vec2 uv = screenUV(start + rayLength * deviation);
    vec4 objects = clampOverflow(textureLod(mirror, uv, 0.0));
    // The mirror shows one side of the water. Tall waves also lead far outside its image, where it fades.
    float outside = hasTallWaves ? saturate(distance(uv, clamp(uv, 0.0, 1.0)) / edgeWidth) : 0.0;
    float share = (1.0 - outside) * float(sea.mirrorSide == s.geometricNormal.y);
    share *= saturate(2.0 - 2.0 * abs(s.position.y - sea.mirrorLevel) / sea.mirrorRange);
    return mix(vec4(sea.background, 0.0), objects, share);
}

vec3 reflectedLight(Surface s, vec3 toEye) {
    vec3 ray = reflect(-toEye, s.normal);
    ray.y = abs(ray.y) * s.geometricNormal.y; // keeps it on the eye's side of the surface
    vec4 objects = mirroredObjects(s, ray, toEye);
    float open = saturate(1.0 - objects.a);
    if (isUnderside) {
        // The reflection has no depth, so its path through the water is a guess.
        float metres = 3.0 * abs(sea.level - view.eye.y) + distanceFromEye(s.position);
        vec3 color = objects.rgb + open * (lighting.waterColor * daylight() - sea.background);
        // Open water is darker downwards than sideways, which gives the waves a shape. The amount is
        // artistic.
        float darkening = 0.7 * open * abs(ray.y);
        return throughWater(max(color, 0.0), metres, daylight()) * (1.0 - darkening);
    }
    return showsSky ? objects.rgb + open * skyFrom(s, ray) : objects.rgb;
}

#endif
