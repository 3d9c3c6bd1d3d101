// Shades the surface: a Fresnel blend of its planar reflection and its refraction, then specular highlights
// and foam. Weights that have no units are artistic.

#include "water/refraction.glsl"

layout(constant_id = 5) const int hullCount = 0;
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 rest;
layout(location = 2) flat in float patchValue;
layout(location = 0) out vec4 result;

uniform sampler2D mirror;          // the reflected objects, premultiplied; the sky is left out
uniform sampler2D foamTexture;     // red is high on the walls between bubbles
uniform sampler2DArray hullFloors; // the height of each model's underside, as a share of its bounds

const float waterF0 = 0.02; // the reflectance at normal incidence
const vec3 foamColor = vec3(0.8);

// Whether this point of the surface lies in an open boat, between its floor and its rim.
bool inHull() {
    bool inside = false;
    for (int i = 0; i < hullCount; i++) {
        vec3 p = vec4(position, 1.0) * sea.hulls[i].boxFromWorldRows;
        float bottom = textureLod(hullFloors, vec3(p.xz, sea.hulls[i].layer), 0.0).r;
        inside = inside || (p.xz == clamp(p.xz, 0.0, 1.0) && p.y > bottom && p.y < sea.hulls[i].rim);
    }
    return inside;
}

// The share of the surface that is white. There is foam where the waves have some, and along a shore:
// where the scene lies just behind the surface. The amount lowers a threshold on the foam texture, so thin
// foam is a net of threads, which thicken and join.
float foamCoverage(WaveDetail waves, vec3 behind) {
    const vec3 flattening = vec3(0.4, 1, 0.4); // horizontal gaps count for less
    float gap = length((behind - position) * flattening);
    float shore = waves.shoreFoam * (1.0 - smoothstep(0.0, waves.shoreWidth, gap));
    float amount = saturate(sea.foam * max(waves.foam, shore));
    float threads = texture(foamTexture, waves.foamUV).r;
    float excess = saturate(threads + 0.72 * amount - 0.68); // over the threshold
    float coverage = saturate(1.5 * excess * sqrt(excess) + 0.15 * smoothstep(0.0, 0.1, excess));
    return coverage * min(5.0 * amount, 1.0);
}

// The light on foam, given that on the water. Bubbles stand out of the surface, so they also catch the bright
// horizon around a low light. The result is partly desaturated, so that foam stays white under a blue sky.
vec3 foamLight(vec3 waterLight) {
    const float desaturation = 0.35;
    vec3 toLight = mix(upwards, lightAt(0).back, bvec3(hasAnyLight()));
    vec3 light =
        waterLight + 0.8 * environmentAround(unit(toLight + 0.3 * upwards)) * (1.0 - saturate(toLight.y));
    return mix(light, vec3(luminance(light)), desaturation);
}

// The light that the surface reflects. The planar reflection is that of a flat sea, so it is read at an
// offset: how far the true ray strays from the flat sea's over its first few metres. The environment map
// gives the sky.
vec3 reflectedLight(Surface s, vec3 toEye, float eyeDistance) {
    vec3 ray = reflect(-toEye, s.normal);
    ray.y = abs(ray.y) * s.geometricNormal.y; // keeps it on the eye's side of the surface
    vec3 deviation = (ray - reflect(-toEye, s.geometricNormal)) * vec3(1, -1, 1);
    float rayLength = min(0.15 * eyeDistance, 3.0); // metres
    vec2 uv = screenUV(vec3(position.x, sea.level, position.z) + rayLength * deviation);
    vec4 objects = clampOverflow(textureLod(mirror, uv, 0.0));
    if (s.geometricNormal.y < 0.0) {
        // From below. The reflection has no depth, so its path through the water is a guess.
        return throughWater(objects.rgb, 3.0 * abs(sea.level - view.eye.y) + eyeDistance, daylight());
    }
    vec3 sky = applyFogToSky(environmentAlong(ray, 0.5 * s.roughness) - lighting.ambient, ray);
    return objects.rgb + sky * saturate(1.0 - objects.a);
}

// The surface from under water: the world above within Snell's window, and total internal reflection outside
// it.
vec3 seenFromBelow(Surface s, vec3 toEye, vec2 uv, float eyeDistance) {
    vec3 ray = refract(-toEye, s.normal, refractiveIndex); // zero for total internal reflection
    float reflectance = ray == vec3(0) ? 1.0 : F_Schlick(vec3(waterF0), saturate(-dot(ray, s.normal))).r;
    vec2 refractedUV = screenUV(position + 0.3 * eyeDistance * (s.geometricNormal - s.normal));
    vec3 above = sceneColorAt(scenePositionAt(refractedUV).y > sea.level ? refractedUV : uv);
    return mix(above, reflectedLight(s, toEye, eyeDistance), reflectance);
}

void main() {
    const float brightestHighlight = 60.0;
    vec2 uv = gl_FragCoord.xy / view.size;
    vec3 toEye = towardsEye(position);
    vec3 behind = scenePositionAt(uv);
    float eyeDistance = distanceFromEye(position);
    float side = isSubmerged ? -1.0 : 1.0;
    WaveDetail waves = waveDetail(position, rest, length(fwidth(rest)), patchValue);
    float foam = foamCoverage(waves, behind);

    vec3 normal = side * unit(vec3(-waves.slope.x, 1, -waves.slope.y));
    float roughness = 0.09 + waves.roughness + 0.4 * foam;
    Surface s = plainSurface(position, normal, vec3(1), roughness);
    s.geometricNormal = side * upwards;
    s.reflectance = waterF0;
    // The eye sees little of the slopes that face away from it, so bend the normal towards it.
    float leastCosine = 0.02 + 0.4375 * waves.roughness;
    s.normal = unit(s.normal + toEye * max(leastCosine - dot(s.normal, toEye), 0.0));

    vec3 color;
    if (isSubmerged) {
        color = mix(seenFromBelow(s, toEye, uv, eyeDistance), 0.5 * foamColor * daylight(), foam);
        color = throughWater(color, eyeDistance, daylight());
    } else {
        Radiance direct = directLight(s);
        vec3 light = direct.diffuse + environmentAround(s.normal);
        float reflectance = F_Schlick(vec3(waterF0), saturate(dot(s.normal, toEye))).r;
        // Crests, and the bubbles under a wake, scatter more light back up.
        float subsurface = waves.crest + 2.5 * saturate(sea.foam * waves.bubbles);
        vec3 below = max(refractedLight(s, uv, behind, light) + subsurface * sea.color * light, 0.0);
        color = mix(below, reflectedLight(s, toEye, eyeDistance), reflectance);
        color = mix(color, foamColor * foamLight(light), foam);
        if (hasDecals) {
            // Decals are linear in the colour under them. Over black they give their own colour, and over
            // white that plus their transparency.
            Surface black = s;
            black.color = vec3(0);
            vec3 paint = applyDecals(black);
            color = color * (applyDecals(s) - paint) + paint * light;
        }
        color += min(direct.specular, brightestHighlight) * (1.0 - foam);
        color = applyFog(vec4(color, 1.0), position);
    }
    s.color = mix(sea.color, foamColor, foam); // for the albedo view
    result = vec4(fitHalf(debugColor(color, s)), 1.0);
    if (inHull()) discard; // last, as derivatives are undefined after it
}
