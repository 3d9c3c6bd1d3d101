// Finds the light that each froxel scatters towards the eye, and that reaches it (Wronski 2014; Hillaire
// 2015).
//
// A light's inverse square is integrated along the slice exactly, by taking the angle at the light as the
// variable (Kulla and Fajardo 2012). Only its shadow, its slide and the medium are sampled. Each column
// of a 2×2 block samples another quarter of the slice, and the next pass averages them.

#include "common/angle.glsl"
#include "draw/lighting.glsl"
#include "draw/water.glsl"
#include "volumetric/beams.glsl"
#include "volumetric/column.glsl"
#include "volumetric/froxels.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(constant_id = 3) const uint features = 0u;
const bool waterScatters = (features & 1u) != 0u;
const int slicesEach = 8; // that an invocation does

layout(push_constant) uniform Media {
    vec2 causticsCorner; // the x and z at which the map starts
    float causticsPerMetre;
    float jitter;                           // from 0 to 1, within a quarter of a slice
    float fogAlbedo, fogAnisotropy;         // the share of what fog takes from a ray that it scatters
    float waterScattering, waterAnisotropy; // per metre
} media;

layout(rgba32f) readonly uniform image2D columns;
layout(rgba16f) writeonly uniform image3D froxels;
uniform sampler2D caustics; // the waves' curvature, times the scene's strength of caustics

struct Sightline {
    vec3 start, direction;
    float entry;  // into water, in metres
    float jitter; // where it samples a span, from 0 to 1
    // A column's width is width.x + width.y × the distance.
    vec2 width;
};

// The phase function of Henyey and Greenstein (1941), for the cosine of the angle by which light is turned.
float henyeyGreenstein(float cosine, float g) {
    float base = 1.0 + g * g - 2.0 * g * cosine;
    return (1.0 - g * g) / (4.0 * pi) * inversesqrt(base) / base;
}

// How the waves brighten or dim light that has entered at a point, some metres further down; see
// water/caustics.glsl.
float shaftGain(vec2 entry, float depth) {
    const float deepestFocus = 1.5, bending = 0.25, contrast = 3.0;
    vec2 uv = (entry - media.causticsCorner) * media.causticsPerMetre;
    vec2 fromMiddle = abs(2.0 * uv - 1.0);
    float fade = saturate(4.0 - 4.0 * max(fromMiddle.x, fromMiddle.y));
    float spread = fade * textureLod(caustics, uv, 0.0).r * min(depth, deepestFocus) * bending;
    return 1.0 - clamp(contrast * spread, -1.0, 1.0);
}

// For a unit of light from some direction and distance, what a metre of the medium sends to the eye, apart
// from the phase function.
vec3 mediumAt(Sightline line, float metres, vec3 toLight, float lightDistance, bool isWet) {
    vec3 position = line.start + metres * line.direction;
    float throughAir = transmittance(line.start, line.start + min(metres, line.entry) * line.direction);
    vec3 inAir = vec3(throughAir * media.fogAlbedo * lighting.fogDensity * fogShareAt(position.y));
    if (!waterScatters) return isWet ? vec3(0) : inAir;

    // A light from above comes through the surface, steeper than it was if it is low.
    const float lowestSine = 0.3, waterF0 = 0.02;
    float depth = max(lighting.waterLevel - position.y, 0.0);
    float toSurface = depth / max(toLight.y, lowestSine);
    bool isAbove = toLight.y * lightDistance > depth;
    float gain = isAbove ? shaftGain(position.xz + toLight.xz * toSurface, depth) : 1.0;
    float wetMetres = max(metres - line.entry, 0.0) + (isAbove ? toSurface : min(lightDistance, endless));
    float leaving = line.entry > 0.0 ? 1.0 - F_Schlick(vec3(waterF0), abs(line.direction.y)).r : 1.0;
    vec3 inWater = throughAir * leaving * gain * media.waterScattering * waterTransmittance(wetMetres);
    return isWet ? inWater : inAir;
}

// The mean of a slide along a span of a line of sight. That is a straight line across the slide, which may be
// most of its width, so it takes several samples, each blurred to its share.
vec3 slideInAir(Light projector, Sightline line, vec2 span) {
    vec3 offset = line.start - projector.position;
    vec2 from = 0.5 + 0.5 * placeOnSlide(projector, offset + span.x * line.direction);
    vec2 to = 0.5 + 0.5 * placeOnSlide(projector, offset + span.y * line.direction);
    from = clamp(from, 0.0, 1.0);
    to = clamp(to, 0.0, 1.0);
    // The count varies, so that a software driver leaves the loop at once for other lights.
    int taps = projector.type >= perspectiveProjector && span.y > span.x ? 4 : 0;
    const float blockTaps = 16.0; // with those of the other columns in a block
    float level = log2(max(length((to - from) * vec2(textureSize(slides, 0))) / blockTaps, 1.0));
    vec3 sum = vec3(0);
    for (int i = 0; i < taps; i++) {
        vec2 uv = mix(from, to, (float(i) + line.jitter) / float(taps));
        sum += textureLod(slides, vec3(uv, projector.slide), level).rgb / float(taps);
    }
    return taps > 0 ? sum : vec3(1);
}

// What one light sends to the eye from a span of a line of sight, which is all in air or all in water.
vec3 scatteredFrom(int index, Sightline line, vec2 span, bool isWet) {
    Light light = lightAt(index);
    light.isSoft = false;
    vec3 offset = line.start - light.position;
    span = cutByBeam(span, light, offset, line.direction);
    span.y = max(span.x, span.y);
    float g = isWet ? media.waterAnisotropy : media.fogAnisotropy;

    // The weight is the integral of the phase function over the span, and of the inverse square if there is
    // one.
    float metres = mix(span.x, span.y, line.jitter);
    float weight = (span.y - span.x) * henyeyGreenstein(dot(light.back, line.direction), g);
    float lightDistance = endless;
    if (light.type != sunLight && light.type != orthographicProjector) {
        // The line passes the light at `nearest`, and misses it by `miss`. A column has a width, over which
        // the peak of the glow is spread.
        float nearest = -dot(offset, line.direction);
        vec3 across = offset + nearest * line.direction;
        float miss = length(vec2(length(across), 0.4 * (line.width.x + line.width.y * abs(nearest)) + 1e-6));
        vec2 angles = atan((span - nearest) / miss);
        const vec3 gaussPoints = vec3(0.1127017, 0.5, 0.8872983), gaussWeights = vec3(5, 8, 5) / 18.0;
        vec3 cosines = -sin(mix(vec3(angles.x), vec3(angles.y), gaussPoints));
        vec3 phases = vec3(henyeyGreenstein(cosines.x, g), henyeyGreenstein(cosines.y, g),
                           henyeyGreenstein(cosines.z, g));
        if (light.type == spotLight) {
            // Its fading edge goes into the quadrature too. One sample of it would leave bands in a beam.
            vec3 past = -miss * cosines * inversesqrt(max(1.0 - cosines * cosines, 1e-12));
            vec3 alongAxis = -dot(across, light.back) - past * dot(line.direction, light.back);
            vec3 onAxis = alongAxis * inversesqrt(dot(across, across) + past * past + 1e-12);
            vec3 inCone = clamp(onAxis * light.coneScale + light.coneOffset, 0.0, 1.0);
            phases *= inCone * inCone;
            light.coneScale = 0.0;
            light.coneOffset = 1.0;
        }
        metres = clamp(nearest + miss * tan(mix(angles.x, angles.y, line.jitter)), span.x, span.y);
        lightDistance = max(length(offset + metres * line.direction), 1e-6);
        // Far along the line the angles are nearly equal, so their difference comes from its own tangent.
        vec2 ends = span - nearest;
        float swept = polarAngle(miss * (span.y - span.x), square(miss) + ends.x * ends.y);
        weight = swept / miss * dot(phases, gaussWeights) * square(lightDistance);
    }

    vec3 position = line.start + metres * line.direction;
    vec3 toLight;
    vec3 lux = bareIlluminance(light, position, toLight);
    if (hasProjectors) lux *= slideInAir(light, line, span);
    lux *= shadowAt(light, position, toLight);
    vec3 sent = weight * lux * mediumAt(line, metres, toLight, lightDistance, isWet);
    return span.y > span.x ? sent : vec3(0);
}

// The sum over the lights, as in directLight.
vec3 scatteredFromAll(Sightline line, vec2 span) {
    // A slice that the surface cuts is shared out between the columns of a block.
    bool isWet = mix(span.x, span.y, line.jitter) > line.entry;
    vec3 sum = vec3(0);
    if (hasFixedLights) {
        if (fixedLightCount > 0) sum += scatteredFrom(0, line, span, isWet);
        if (fixedLightCount > 1) sum += scatteredFrom(1, line, span, isWet);
        if (fixedLightCount > 2) sum += scatteredFrom(2, line, span, isWet);
        if (fixedLightCount > 3) sum += scatteredFrom(3, line, span, isWet);
        return sum;
    }
    LightList list = lightsAt(line.start + 0.5 * (span.x + span.y) * line.direction);
    if (list.count == 0) return sum;
    int i = 0;
    do {
        sum += scatteredFrom(lightIn(list, i), line, span, isWet);
    } while (++i < list.count);
    return sum;
}

Sightline sightlineOf(ivec2 texel, float entry) {
    vec2 cells = vec2(imageSize(columns) - 1);
    vec2 uv = vec2(texel) / cells;
    Sightline line;
    line.direction = rayThrough(uv);
    vec3 onLine = unproject(uv, 1.0);
    line.start = mix(view.eye, onLine - view.back * dot(onLine - view.eye, view.back), view.orthographic);
    line.entry = entry;
    int quarter = 2 * ((texel.x ^ texel.y) & 1) + (texel.y & 1); // Bayer's matrix
    line.jitter = (float(quarter) + media.jitter) / 4.0;
    line.width =
        view.size.y / cells.y / view.pixelsPerMetre * vec2(view.orthographic, 1.0 - view.orthographic);
    return line;
}

void main() {
    ivec3 size = imageSize(froxels);
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), size.xy - 1);
    Column column = unpackColumn(imageLoad(columns, texel));
    Sightline line = sightlineOf(texel, column.entry);
    int first = slicesEach * int(gl_GlobalInvocationID.z);
    int seen = int(ceil(min(sliceAt(column.furthest), 1.0) * float(size.z)));
    int end = clamp(seen, first, first + slicesEach);
    for (int slice = first; slice < end; slice++) {
        vec2 span = vec2(distanceOfSlice(float(slice) / float(size.z)),
                         distanceOfSlice(float(slice + 1) / float(size.z)));
        // A pixel takes a share of the slice in which it ends. So that no light from behind a wall is in that
        // share, the slices from the wall on are filled with what lies just before it.
        float thickness = span.y - span.x;
        span = min(span, vec2(max(column.wall - 0.1 * thickness, 0.0), column.wall));
        vec3 sum = scatteredFromAll(line, span) * thickness / max(span.y - span.x, 1e-9);
        imageStore(froxels, ivec3(texel, slice), vec4(fitHalf(sum), 0.0));
    }
    for (int slice = end; slice < first + slicesEach; slice++) {
        imageStore(froxels, ivec3(texel, slice), vec4(0));
    }
}
