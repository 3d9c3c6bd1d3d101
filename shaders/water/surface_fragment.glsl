// Shades the surface: a Fresnel blend of its planar reflection and its refraction, then specular highlights
// and foam. Weights that have no units are artistic.

#include "water/hulls.glsl"
#include "water/refraction.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 rest;
layout(location = 2) flat in float patchValue;
layout(location = 0) out vec4 result;

const vec3 foamColor = vec3(0.8);

// Bends the foam texture's coordinates by four sine waves, so that its repeats differ and do not line up in a
// grid. Each makes a whole number of cycles in foamWrap repeats.
vec2 warpedFoamUV(vec2 uv) {
    const float amplitude = 0.065; // repeats
    const mat2x4 cycles = mat2x4(5, -7, 13, 2, 3, 11, -6, -9);
    vec4 waves = sin(2.0 * pi * fract(cycles * uv / foamWrap));
    return uv + amplitude * vec2(2.0 * waves.x + waves.y - waves.w, waves.z + waves.w - waves.x);
}

// The share of the surface that is white. There is foam where the waves have some, and along a shore:
// where the scene lies just behind the surface. The amount lowers a threshold on the foam texture, so thin
// foam is a net of threads, which thicken and join.
float foamCoverage(WaveDetail waves, vec3 behind) {
    const vec3 flattening = vec3(0.4, 1, 0.4); // horizontal gaps count for less
    float gap = length((behind - position) * flattening);
    float shore = waves.shoreFoam * (1.0 - smoothstep(0.0, waves.shoreWidth, gap));
    float amount = saturate(sea.foam * max(waves.foam, shore));
    float threads = texture(foamTexture, warpedFoamUV(waves.foamUV)).r;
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

// The first light, as it shines through a tall crest towards the eye. Water scatters mostly forwards, so it
// needs a low light behind the wave. The wave is thinnest at its top, and the light takes the colour of some
// metres of water.
vec3 crestGlow(Surface s, vec3 toEye, float height) {
    const float strength = 0.3, pathMetres = 4.0, lowestCrest = 0.5;
    Light first = lightAt(0);
    vec3 toLight;
    vec3 lux = illuminance(first, position, upwards, toLight);
    if (isDetailed) lux *= shadowAt(first, position, upwards);
    float thinness = square(saturate(0.25 + height / max(sea.crest, lowestCrest)));
    float forwardLobe = square(square(saturate(-dot(toEye, toLight))));
    float facing = saturate(2.0 * dot(s.normal.xz, toEye.xz) + 0.15); // the light leaves by the near face
    float fadeIn = saturate(sea.crest / lowestCrest);
    // Only water that has a colour scatters, and in the hue of that.
    vec3 hue = lighting.waterColor / max(luminance(lighting.waterColor), 0.02);
    vec3 glow =
        strength * fadeIn * thinness * forwardLobe * facing * hue * waterTransmittance(pathMetres) * lux / pi;
    return mix(vec3(0), glow, bvec3(hasAnyLight()));
}

// Where to read the scene behind this fragment. Under MSAA the copy has one sample's depth, which at a
// silhouette may be that of the object in front. The farthest neighbour then stands in for the pixel.
vec2 uvBehind() {
    vec2 own = gl_FragCoord.xy / view.size;
    if (!isMultisampled || sceneDepthAt(own) <= gl_FragCoord.z) return own;
    const vec2 steps[4] = vec2[](vec2(1, 0), vec2(-1, 0), vec2(0, 1), vec2(0, -1));
    vec2 farthest = own;
    float leastDepth = 1.0;
    for (int i = 0; i < steps.length(); i++) {
        vec2 neighbour = own + steps[i] / view.size;
        float depth = sceneDepthAt(neighbour);
        if (depth < leastDepth) {
            farthest = neighbour;
            leastDepth = depth;
        }
    }
    return farthest;
}

void main() {
    vec2 uv = uvBehind();
    vec3 toEye = towardsEye(position);
    vec3 behind = scenePositionAt(uv);
    float side = isUnderside ? -1.0 : 1.0;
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
    if (isUnderside) {
        color = mix(seenFromBelow(s, toEye, uv), 0.5 * foamColor * daylight(), foam);
        color = throughWater(color, distance(unproject(uv, 1.0), position), daylight());
    } else {
        Radiance direct = directLight(s, true);
        vec3 light = direct.diffuse + environmentAround(s.normal);
        float reflectance = F_Schlick(vec3(waterF0), saturate(dot(s.normal, toEye))).r;
        // Crests, and the bubbles under a wake, scatter more light back up.
        float subsurface = waves.crest + 2.5 * saturate(sea.foam * waves.bubbles);
        vec3 below =
            max(refractedLight(s, uv, behind, light) + subsurface * lighting.waterColor * light, 0.0);
        if (hasTallWaves) below += crestGlow(s, toEye, waves.height);
        color = mix(below, reflectedLight(s, toEye), reflectance);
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
    s.color = mix(lighting.waterColor, foamColor, foam); // for the albedo view
    result = vec4(fitHalf(debugColor(color, s)), 1.0);
    // Discarding comes last, as derivatives are undefined after it.
    if (inDryHull(position, position.y) || isBeyondOutline(position.xz, patchValue)) discard;
}
