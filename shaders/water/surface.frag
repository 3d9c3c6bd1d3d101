// Shades the surface: a Fresnel blend of its planar reflection and its refraction, then specular highlights
// and foam. Weights that have no units are artistic.

#include "water/refraction.glsl"

layout(constant_id = 5) const int hullCount = 0;
layout(location = 0) in vec3 position;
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

// The slope of a rotated and scaled copy of the tile, along the world's x and z.
vec2 slopeOfCopy(mat2x4 map) {
    vec2 slope = texture(tileSlopeMap, uvOf(map, position.xz)).yz;
    return slope.x * normalize(map[0].xy) + slope.y * normalize(map[1].xy);
}

// The slope of the wind's waves. Finer ripples add detail nearby. From half a tile to three tiles away, a
// longer swell fades in, and hides that the tile repeats.
vec2 ambientSlope(float eyeDistance) {
    vec2 uv = uvOf(sea.tileFromWorld, position.xz);
    vec2 slope = texture(tileSlopeMap, uv).yz;
    if (isDetailed) {
        float tilesAway = eyeDistance * sea.tileFromWorld[0].x;
        float swell = sea.detailStrength * smoothstep(0.5, 3.0, tilesAway);
        slope = slope * (1.0 - 0.4 * swell) + 0.8 * swell * slopeOfCopy(sea.swellFromWorld);
    }
    return slope + 0.7 * sea.detailStrength * slopeOfCopy(sea.ripplesFromWorld);
}

// The share of the surface that is white. There is foam where the local field has some, and along a shore:
// where the scene lies just behind the surface. The amount lowers a threshold on the foam texture, so thin
// foam is a net of threads, which thicken and join.
float foamCoverage(float simulated, vec3 behind, vec2 slope) {
    const float shoreTexels = 1.6;
    const vec3 flattening = vec3(0.4, 1, 0.4); // horizontal gaps count for less
    float gap = length((behind - position) * flattening) / sea.texel;
    float shore = 0.7 * sea.detailStrength * (1.0 - smoothstep(0.0, shoreTexels, gap));
    float amount = saturate(sea.foam * max(simulated, shore));
    vec2 uv = uvOf(sea.tileFromWorld, position.xz + sea.texel * slope) * sea.foamRepeats; // waves distort it
    float threads = texture(foamTexture, uv).r;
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
    vec2 localUV = uvOf(sea.localFromWorld, position.xz);
    vec3 toEye = towardsEye(position);
    vec3 behind = scenePositionAt(uv);
    float eyeDistance = distanceFromEye(position);
    float side = isSubmerged ? -1.0 : 1.0;
    vec4 local = texture(localSlopeMap, localUV) * localWeight(localUV); // height, two slopes, foam
    vec2 slope = ambientSlope(eyeDistance) + local.yz;
    float foam = foamCoverage(local.w, behind, slope);

    // Waves too small for a pixel make the surface rough. Their share grows with the mip level.
    float unresolved = saturate(0.15 * log2(1.0 + length(fwidth(position.xz)) / sea.texel));
    vec3 normal = side * normalize(vec3(-slope.x, 1, -slope.y));
    float roughness = 0.09 + 0.16 * unresolved * sea.detailStrength + 0.4 * foam;
    Surface s = plainSurface(position, normal, vec3(1), roughness);
    s.geometricNormal = side * upwards;
    s.reflectance = waterF0;
    // The eye sees little of the slopes that face away from it, so bend the normal towards it.
    float leastCosine = 0.02 + 0.07 * unresolved * sea.detailStrength;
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
        float subsurface = clamp(1.5 * local.x / sea.texel, -0.3, 0.7) + 2.5 * saturate(sea.foam * local.w);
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
