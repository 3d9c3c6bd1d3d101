// What is seen through the surface from either side, by screen-space refraction.
#ifndef WATER_REFRACTION_GLSL
#define WATER_REFRACTION_GLSL

#include "water/behind.glsl"
#include "water/caustics.glsl"
#include "water/reflection.glsl"

const float waterF0 = 0.02; // the reflectance at normal incidence

// What is translucent beyond the surface, premultiplied, as draw/medium.glsl leaves it.
uniform sampler2D translucentLayer;

vec4 translucentAt(vec2 uv) {
    return hasTranslucentLayer ? clampOverflow(textureLod(translucentLayer, uv, 0.0)) : vec4(0);
}

// The light that comes up through a point of the surface. `behind` is the scene's position at the same pixel,
// uv, and `light` is what falls on the water. The scene is read at an offset that follows the surface's tilt
// and grows with the water's thickness. The limits on lengths, in metres, are artistic.
vec3 refractedLight(Surface s, vec2 uv, vec3 behind, vec3 light) {
    const float offsetPerMetre = 0.4, thickest = 2.0;
    const float layerThickness = 0.4; // the translucent layer has no depth, so it is taken to lie this deep
    float thickness = min(distance(s.position, behind), 2.0 * (s.position.y - behind.y) + 0.2);
    vec3 offset = offsetPerMetre * clamp(thickness, 0.0, thickest) * (upwards - s.normal);
    vec2 pixel = floor(clamp(screenUV(s.position + offset) * view.size, vec2(0), view.size - 1.0));
    vec2 refractedUV = (pixel + 0.5) / view.size;
    vec3 bed = scenePositionAt(refractedUV);
    // What is above the water or in front of it must not be refracted.
    if (bed.y > min(s.position.y, sea.level) || distanceFromEye(bed) < distanceFromEye(s.position)) {
        refractedUV = uv;
        bed = behind;
    }
    vec3 deepWater = lighting.waterColor * light;
    vec3 color = unfoggedColorAt(refractedUV, bed, deepWater);
    if (hasCaustics)
        color *= mix(1.0, causticGain(bed, clamp(s.position.y - bed.y, 0.0, 1e3)), hasAnyLight());
    color = throughWater(color, pathFromAbove(s.position, bed), light);
    vec4 layer =
        translucentAt(mix(uv, refractedUV, layerThickness / clamp(thickness, layerThickness, thickest)));
    return mix(color, deepWater, layer.a) + layer.rgb;
}

// The first light's glare along a ray that has left the surface, if it is a sun. Its disc is spread into a
// Gaussian lobe, as wide as the surface is rough.
vec3 sunGlare(Surface s, vec3 ray) {
    const float leastWidth = 0.02; // radians
    Light sun = lightAt(0);
    float variance = square(leastWidth + square(s.roughness));
    float lobe = exp((dot(ray, sun.back) - 1.0) / variance) / (2.0 * pi * variance);
    vec3 glare = min(sun.color * lobe, brightestHighlight) * skyTransmittance(sun.back);
    return mix(vec3(0), glare, bvec3(hasAnyLight() && sun.type == sunLight));
}

// The surface from under water. The whole sky is squeezed into Snell's window, a cone of 48.6° about the
// normal, and outside that the reflection is total. Objects in the air keep their places, and only waver.
vec3 seenFromBelow(Surface s, vec3 toEye, vec2 uv) {
    vec3 ray = refract(-toEye, s.normal, refractiveIndex); // zero for total internal reflection
    float reflectance = ray == vec3(0) ? 1.0 : F_Schlick(vec3(waterF0), saturate(-dot(ray, s.normal))).r;
    ray.y = max(ray.y, 1e-3); // one that would dive again sees the horizon
    float eyeDistance = distanceFromEye(s.position);
    vec2 refractedUV = screenUV(s.position + 0.3 * eyeDistance * (s.geometricNormal - s.normal));
    vec3 seen = scenePositionAt(refractedUV);
    // What is in the water or in front of the surface must not be refracted.
    if (seen.y < min(s.position.y, sea.level) || distanceFromEye(seen) < eyeDistance) refractedUV = uv;
    vec3 above = sceneColorAt(refractedUV);
    if (showsSky && sceneDepthAt(refractedUV) == 0.0) above = skyFrom(s, ray) + sunGlare(s, ray);
    vec4 layer = translucentAt(refractedUV);
    return mix(layer.rgb + (1.0 - layer.a) * above, reflectedLight(s, toEye), reflectance);
}

#endif
