// Shades the surface: what it mirrors, what shows through it, its glitter and its foam.

#include "water/bed.glsl"

layout(constant_id = 5) const int hullCount = 0;
layout(location = 0) in vec3 position;
layout(location = 0) out vec4 result;

uniform sampler2D mirror, froth;
uniform sampler2DArray hullFloors;

const float faceOn = 0.02;
const vec3 foamColor = vec3(0.8);

bool inHull() {
    bool inside = false;
    for (int i = 0; i < hullCount; i++) {
        vec3 p = vec4(position, 1.0) * sea.hulls[i].boxFromWorldRows;
        float bottom = textureLod(hullFloors, vec3(p.xz, sea.hulls[i].layer), 0.0).r;
        inside = inside || (p.xz == clamp(p.xz, 0.0, 1.0) && p.y > bottom && p.y < sea.hulls[i].rim);
    }
    return inside;
}

// The slope of a turned copy of the tile, along the world's axes.
vec2 slopeOfCopy(mat2x4 map) {
    vec2 slope = texture(tileRelief, mapped(map, position.xz)).yz;
    return slope.x * normalize(map[0].xy) + slope.y * normalize(map[1].xy);
}

// Finer ripples add detail nearby. Far away, a longer swell hides that the tile repeats.
vec2 ambientSlope(float away) {
    vec2 uv = mapped(sea.tileFromWorld, position.xz);
    vec2 slope = texture(tileRelief, uv).yz;
    if (isDetailed) {
        float far = sea.breeze * smoothstep(0.5, 3.0, away * sea.tileFromWorld[0].x);
        slope = slope * (1.0 - 0.4 * far) + 0.8 * far * slopeOfCopy(sea.swellFromWorld);
    }
    return slope + 0.7 * sea.breeze * slopeOfCopy(sea.ripplesFromWorld);
}

// The share of the surface that is white. Thin foam is a net of threads, which thicken and join.
float foamCover(float wake, vec3 behind, vec2 slope) {
    float gap = length((behind - position) * vec3(0.4, 1, 0.4)) / sea.texel;
    float shore = 0.7 * sea.breeze * (1.0 - smoothstep(0.0, 1.6, gap));
    float amount = saturate(sea.foam * max(wake, shore));
    vec2 uv = mapped(sea.tileFromWorld, position.xz + sea.texel * slope) * sea.frothRepeats;
    float threads = texture(froth, uv).r;
    float depth = saturate(threads + 0.72 * amount - 0.68);
    return saturate(1.5 * depth * sqrt(depth) + 0.15 * smoothstep(0.0, 0.1, depth)) * min(5.0 * amount, 1.0);
}

// Bubbles stand proud of the water, so they catch the bright horizon and a low lamp too.
vec3 foamLight(vec3 level) {
    vec3 toLight = firstKind(0).bits == 0u ? upwards : lamps.all[0].back;
    vec3 light = level + 0.8 * environmentAround(unit(toLight + 0.3 * upwards)) * (1.0 - saturate(toLight.y));
    return mix(light, vec3(luminance(light)), 0.35);
}

// The mirrored picture is of a flat sea, so it is read where a ray's first metres would lead.
vec3 mirrored(Surface s, vec3 toEye, float away) {
    vec3 ray = reflect(-toEye, s.normal);
    ray.y = abs(ray.y) * s.facet.y;
    vec3 lean = (ray - reflect(-toEye, s.facet)) * vec3(1, -1, 1);
    vec2 uv = onScreen(vec3(position.x, sea.level, position.z) + min(0.15 * away, 3.0) * lean);
    vec4 picture = clampOverflow(textureLod(mirror, uv, 0.0));
    if (s.facet.y < 0.0)
        return throughWater(picture.rgb, 3.0 * abs(sea.level - view.eye.y) + away, daylight());
    vec3 sky =
        mix(lamps.fogColor, environmentAlong(ray, 0.5 * s.roughness) - lamps.ambient, skyClearness(ray));
    return picture.rgb + sky * saturate(1.0 - picture.a);
}

vec3 seenFromBelow(Surface s, vec3 toEye, vec2 uv, float away) {
    vec3 ray = refract(-toEye, s.normal, refractiveIndex);
    float mirroring = ray == vec3(0) ? 1.0 : fresnel(vec3(faceOn), saturate(-dot(ray, s.normal))).r;
    vec2 bent = onScreen(position + 0.3 * away * (s.facet - s.normal));
    vec3 above = sceneColorAt(sceneAt(bent).y > sea.level ? bent : uv);
    return mix(above, mirrored(s, toEye, away), mirroring);
}

void main() {
    vec2 uv = gl_FragCoord.xy / view.size, localUV = mapped(sea.localFromWorld, position.xz);
    vec3 toEye = towardsEye(position), behind = sceneAt(uv);
    float away = distanceFromEye(position), side = isSubmerged ? -1.0 : 1.0;
    vec4 local = texture(localRelief, localUV) * onLocal(localUV);
    vec2 slope = ambientSlope(away) + local.yz;
    float foam = foamCover(local.w, behind, slope);

    // Waves too small for a pixel make the surface rough.
    float blurred = saturate(0.15 * log2(1.0 + length(fwidth(position.xz)) / sea.texel));
    Surface s = plainSurface(position, side * normalize(vec3(-slope.x, 1, -slope.y)), vec3(1),
                             0.09 + 0.16 * blurred * sea.breeze + 0.4 * foam);
    s.facet = side * upwards;
    s.reflectance = faceOn;
    // The eye sees little of the slopes that face away from it.
    s.normal = unit(s.normal + toEye * max(0.02 + 0.07 * blurred * sea.breeze - dot(s.normal, toEye), 0.0));

    vec3 color;
    if (isSubmerged) {
        color = mix(seenFromBelow(s, toEye, uv, away), 0.5 * foamColor * daylight(), foam);
        color = throughWater(color, away, daylight());
    } else {
        Radiance direct = directLight(s);
        vec3 light = direct.diffuse + environmentAround(s.normal);
        float mirroring = fresnel(vec3(faceOn), saturate(dot(s.normal, toEye))).r;
        // Crests, and the bubbles under a wake, scatter more light back up.
        float glow = clamp(1.5 * local.x / sea.texel, -0.3, 0.7) + 2.5 * saturate(sea.foam * local.w);
        vec3 below = max(fromBelow(s, uv, behind, light) + glow * sea.color * light, 0.0);
        color = mix(mix(below, mirrored(s, toEye, away), mirroring), foamColor * foamLight(light), foam);
        if (hasDecals) { // paint is what two grounds have in common
            Surface black = s;
            black.color = vec3(0);
            vec3 paint = decalled(black);
            color = color * (decalled(s) - paint) + paint * light;
        }
        color = fogged(color + min(direct.specular, 60.0) * (1.0 - foam), position);
    }
    s.color = mix(sea.color, foamColor, foam);
    result = vec4(fitHalf(inspected(color, s)), 1.0);
    if (inHull()) discard;
}
