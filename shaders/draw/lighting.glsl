// Lights a Surface in a fragment shader: lamps with their shadows and slides, the environment, and decals.
#ifndef DRAW_LIGHTING_GLSL
#define DRAW_LIGHTING_GLSL

#include "common/half.glsl"
#include "draw/brdf.glsl"
#include "draw/shadow.glsl"

uniform sampler2DArray slides;

// Blurred for evenly rising roughness from each mip level to the next.
uniform samplerCube environmentMap;
// The light that a white matte surface reflects, as a quadratic in its normal. Each w is what the texels of
// environmentMap must be multiplied by.
uniform Irradiance {
    vec4 irradianceTerms[9];
};

// Where an offset from a projector lies in its picture, from -1 to 1.
vec2 placeOnSlide(Lamp lamp, Kind kind, vec3 offset) {
    vec2 place = vec2(dot(offset, lamp.right), -dot(offset, lamp.up));
    return hasBeam(kind, slideBeam) ? place / max(-dot(offset, lamp.back), 1e-9) : place;
}

// A projector's picture on a surface, with its alpha; 0 outside the beam. The pixel's footprint comes from
// the facet and not from its neighbours, which may show other surfaces.
vec4 slideAt(int index, Kind kind, vec3 position, vec3 facet) {
    Lamp lamp = lamps.all[index];
    vec3 offset = position - lamp.position;
    mat2x3 footprint = pixelOn(position, facet);
    vec2 place = placeOnSlide(lamp, kind, offset);
    vec2 dx = placeOnSlide(lamp, kind, offset + footprint[0]) - place;
    vec2 dy = placeOnSlide(lamp, kind, offset + footprint[1]) - place;
    vec2 margin = clamp((1.0 - abs(place)) / (abs(dx) + abs(dy) + 1e-6), 0.0, 1.0);
    bool isInBeam = dot(offset, lamp.back) < 0.0 && margin.x * margin.y > 0.0;
    if (skipsUnlit && !isInBeam) return vec4(0);
    // Lavapipe 22's anisotropic filter takes its footprint from the neighbouring pixels, whatever the
    // gradients, and is as slow as that is long. So all that is far from the beam, or NaN, reads one place.
    bool isNearBeam = all(lessThan(abs(place), vec2(1.1)));
    vec2 uv = 0.5 + 0.5 * mix(vec2(1.1), place, bvec2(isNearBeam));
    vec4 texel = textureGrad(slides, vec3(uv, lamp.slide), 0.5 * dx, 0.5 * dy);
    return isInBeam ? texel * margin.x * margin.y : vec4(0);
}

// The lux that a lamp gives to a surface that faces it, before shadows.
vec3 incident(int index, Kind kind, vec3 position, vec3 facet, out vec3 toLight) {
    Lamp lamp = lamps.all[index];
    vec3 light = lamp.color;
    toLight = lamp.back;
    if (!hasBeam(kind, sunBeam) && !hasBeam(kind, parallelSlideBeam)) {
        vec3 offset = lamp.position - position;
        float distance2 = max(dot(offset, offset), 1e-12);
        toLight = offset * inversesqrt(distance2);
        light *= saturate(1.0 - square(distance2 * square(lamp.inverseRange))) / distance2;
    }
    float onAxis = dot(toLight, lamp.back);
    if (hasBeam(kind, spotBeam)) light *= square(saturate(onAxis * lamp.coneScale + lamp.coneOffset));
    // A lens evens the picture out over a screen that faces it.
    if (hasBeam(kind, slideBeam)) light /= max(onAxis * onAxis * onAxis, 1e-3);
    if (hasBeam(kind, slideBeam) || hasBeam(kind, parallelSlideBeam))
        light *= slideAt(index, kind, position, facet).rgb;
    return light;
}

// The same for a point with no surface of its own.
vec3 incident(int index, Kind kind, vec3 position, out vec3 toLight) {
    return incident(index, kind, position, view.back, toLight);
}

void addLamp(inout Radiance sum, int index, Kind kind, Surface s, vec3 toEye) {
    if (kind.bits == 0u) return;
    vec3 toLight, light = incident(index, kind, s.position, s.facet, toLight);
    // A surface out of range, outside the beam or facing away reflects nothing, shadowed or not.
    if (skipsUnlit && (light == vec3(0) || dot(s.normal, toLight) <= 0.0)) return;
    light *= shadowAt(index, kind, s.position, s.facet);
    Radiance share = reflected(s, toEye, toLight);
    sum = Radiance(sum.diffuse + light * share.diffuse, sum.specular + light * share.specular);
}

Radiance directLight(Surface s) {
    Radiance sum = Radiance(vec3(0), vec3(0));
    vec3 toEye = towardsEye(s.position);
    addLamp(sum, 0, firstKind(0), s, toEye);
    addLamp(sum, 1, firstKind(1), s, toEye);
    addLamp(sum, 2, firstKind(2), s, toEye);
    addLamp(sum, 3, firstKind(3), s, toEye);
    if (hasMoreLights) {
        int i = 4;
        do {
            addLamp(sum, i, otherKind(i), s, toEye);
        } while (++i < int(lamps.lighting));
    }
    return sum;
}

// The light that arrives from far away in a direction, blurred as a surface of some roughness sees it.
vec3 environmentAlong(vec3 direction, float roughness) {
    if (!hasEnvironment) return lamps.ambient;
    float level = roughness * float(textureQueryLevels(environmentMap) - 1);
    return lamps.ambient + irradianceTerms[0].w * textureLod(environmentMap, direction, level).rgb;
}

// The light that a white matte surface with a normal reflects from the environment.
vec3 environmentAround(vec3 n) {
    if (!hasEnvironment) return lamps.ambient;
    vec4 sum = irradianceTerms[0] + irradianceTerms[1] * n.x + irradianceTerms[2] * n.y +
               irradianceTerms[3] * n.z + irradianceTerms[4] * (n.x * n.y) +
               irradianceTerms[5] * (n.y * n.z) + irradianceTerms[6] * (n.z * n.x) +
               irradianceTerms[7] * (3.0 * n.z * n.z - 1.0) + irradianceTerms[8] * (n.x * n.x - n.y * n.y);
    return lamps.ambient + max(sum.rgb, 0.0);
}

Radiance ambientLight(Surface s) {
    if (!hasEnvironment && !hasAmbient) return Radiance(vec3(0), vec3(0));
    vec3 matte = s.occlusion * s.color * environmentAround(s.normal);
    if (s.shading != pbrShading) return Radiance(matte, vec3(0));
    vec3 toEye = towardsEye(s.position);
    float normalDotEye = saturate(dot(s.normal, toEye));
    float coat = mirrorAlbedo(vec3(s.reflectance), s.roughness, normalDotEye).r;
    vec3 mirrored = mix(vec3(coat), mirrorAlbedo(s.color, s.roughness, normalDotEye), s.metallic);
    // A rough lobe leans towards the normal.
    vec3 lobe = mix(reflect(-toEye, s.normal), s.normal, square(square(s.roughness)));
    return Radiance(matte * (1.0 - s.metallic) * (1.0 - coat),
                    s.occlusion * mirrored * environmentAlong(lobe, s.roughness));
}

// The surface's colour under the decals that land on it.
vec3 decalled(Surface s) {
    vec3 color = s.color;
    if (!hasDecals) return color;
    int i = int(lamps.lighting);
    do {
        Kind kind = otherKind(i);
        vec3 toLight = hasBeam(kind, slideBeam) ? lamps.all[i].position - s.position : lamps.all[i].back;
        vec4 paint = slideAt(i, kind, s.position, s.facet) * shadowAt(i, kind, s.position, s.facet) *
                     float(dot(toLight, s.facet) > 0.0);
        color = color * (1.0 - paint.a) + paint.rgb * lamps.all[i].color;
    } while (++i < int(lamps.count));
    return color;
}

// All the light that a surface sends to the eye, before fog.
vec3 shade(Surface s) {
    s.color = decalled(s);
    Radiance direct = directLight(s), ambient = ambientLight(s);
    return direct.diffuse + direct.specular + ambient.diffuse + ambient.specular;
}

// What the albedo, normal and cascades views show in place of a lit colour.
vec3 inspected(vec3 lit, Surface s) {
    if (shown == showAlbedo) return s.color;
    if (shown == showNormal) return 0.5 + 0.5 * s.normal;
    if (shown == showCascades) {
        const vec3 tints[] = {vec3(1, 0.2, 0.2), vec3(0.2, 1, 0.2), vec3(0.2, 0.3, 1),
                              vec3(1, 1, 0.2),   vec3(1),           vec3(1)};
        for (int i = 0; i < int(lamps.lighting); i++) {
            if ((lamps.all[i].kind & 63u) != (sunBeam | cascadesShade << 3)) continue;
            float cascade = cascadeAt(shadows[i], s.position);
            return (0.1 + luminance(lit)) * mix(tints[int(cascade)], tints[int(cascade) + 1], fract(cascade));
        }
    }
    return lit;
}

#endif
