// The Earth's atmosphere, and the layout of its tables (Hillaire 2020, "A Scalable and Production Ready Sky
// and Atmosphere Rendering Technique"). Lengths are in kilometres, from the Earth's centre. Package
// atmosphere has the same numbers.
#ifndef ATMOSPHERE_AIR_GLSL
#define ATMOSPHERE_AIR_GLSL

#include "common/angle.glsl"
#include "common/math.glsl"

const float groundRadius = 6360.0, topRadius = 6460.0;
const float eyeAltitude = 0.002;
const float groundAlbedo = 0.2;

// What a kilometre of air does to light.
struct Air {
    vec3 rayleigh; // scattering by molecules
    float mie;     // and by aerosols
    vec3 extinction;
};

Air airAt(float radius, float haze) {
    float altitude = max(radius - groundRadius, 0.0);
    float aerosols = haze * exp(-altitude / 1.2);
    float ozone = max(1.0 - abs(altitude - 25.0) / 15.0, 0.0);
    Air air;
    air.rayleigh = vec3(5.802e-3, 13.558e-3, 33.1e-3) * exp(-altitude / 8.0);
    air.mie = 3.996e-3 * aerosols;
    air.extinction = air.rayleigh + 4.44e-3 * aerosols + vec3(0.650e-3, 1.881e-3, 0.085e-3) * ozone;
    return air;
}

// The distance from a radius to where a ray leaves the atmosphere, given the sine of its elevation.
float distanceToTop(float radius, float sine) {
    return sqrt(square(radius * sine) + max((topRadius - radius) * (topRadius + radius), 0.0)) -
           radius * sine;
}

float distanceToHorizon(float radius) {
    return sqrt(max((radius - groundRadius) * (radius + groundRadius), 0.0));
}

// Takes coordinates from 0 to 1 to those between the centres of a table's outermost texels.
vec2 withinTable(vec2 coordinates, ivec2 size) {
    return (0.5 + coordinates * vec2(size - 1)) / vec2(size);
}

// The table of transmittance goes by the distances to the top and to the horizon (Bruneton 2017).
vec2 transmittanceCoordinates(float radius, float sine) {
    float horizon = distanceToHorizon(radius), furthestHorizon = distanceToHorizon(topRadius);
    float nearest = topRadius - radius, furthest = horizon + furthestHorizon;
    return vec2((distanceToTop(radius, sine) - nearest) / (furthest - nearest), horizon / furthestHorizon);
}

// The share of a light in the sky that reaches a point. The Earth's shadow has the soft edge of the sun's
// disc.
vec3 transmittanceTo(sampler2D table, vec3 position, vec3 toLight) {
    const float discRadius = 0.0047; // radians
    float radius = clamp(length(position), groundRadius, topRadius);
    float sine = dot(position, toLight) / radius;
    float risen = saturate(0.5 + (sine + distanceToHorizon(radius) / radius) / (2.0 * discRadius));
    vec2 uv = withinTable(transmittanceCoordinates(radius, sine), textureSize(table, 0));
    return risen * textureLod(table, uv, 0.0).rgb;
}

// The table of multiple scattering goes by the light's elevation and the altitude, and is finest at twilight
// and near the ground.
vec2 multipleCoordinates(float radius, float sine) {
    return vec2(0.5 + 0.5 * sign(sine) * sqrt(abs(sine)),
                sqrt(saturate((radius - groundRadius) / (topRadius - groundRadius))));
}

// The table of the sky's light goes by the azimuth and the elevation, and is finest at the horizon.
vec2 skyCoordinates(vec3 direction, ivec2 size) {
    float elevation = asin(clamp(direction.y, 0.0, 1.0));
    vec2 coordinates =
        vec2(0.5 + polarAngle(direction.x, direction.z) / (2.0 * pi), sqrt(elevation / (0.5 * pi)));
    return withinTable(coordinates, size);
}

// One of some steps along a ray, which lengthen as they go: its middle's distance, and its length.
vec2 stepAlong(float rayLength, int index, int steps) {
    vec2 ends = (float(index) + vec2(0, 1)) / float(steps);
    ends *= ends * rayLength;
    return vec2(0.5 * (ends.x + ends.y), ends.y - ends.x);
}

// The length of a step times the mean of the transmittance within it.
vec3 effectiveLength(vec3 extinction, float kilometres) {
    vec3 opticalDepth = extinction * kilometres;
    vec3 thin = kilometres * (1.0 - 0.5 * opticalDepth); // where the other would be all rounding
    return mix(thin, (1.0 - exp(-opticalDepth)) / extinction, greaterThan(opticalDepth, vec3(0.01)));
}

#endif
