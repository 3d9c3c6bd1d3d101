// Tabulates the clear sky's radiance in each direction above the horizon, under the sun and the moon.

#include "atmosphere/air.glsl"
#include "atmosphere/heavens.glsl"
#include "common/half.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform sampler2D transmittances, multiples;
layout(rgba16f) writeonly uniform image2D table;

// Aerosols scatter mostly forwards, which the table of multiple scattering knows nothing of. So that share of
// the diffuse light that they scatter is taken to go straight on, which is the transport approximation.
const float forwardShare = 0.7;

float rayleighPhase(float cosine) {
    return 3.0 / (16.0 * pi) * (1.0 + cosine * cosine);
}

// Cornette and Shanks's (1992) approximation to Mie's phase function.
float miePhase(float cosine) {
    const float g = 0.8;
    return 2.0 * (1.0 - g * g) / (2.0 + g * g) * rayleighPhase(cosine) /
           pow(abs(1.0 + g * g - 2.0 * g * cosine), 1.5);
}

// What a kilometre of air sends back along a direction, for a unit of a light above the atmosphere.
vec3 scatteredAt(vec3 position, Air air, vec3 direction, vec3 toLight) {
    float cosine = dot(direction, toLight), radius = length(position);
    vec3 once = (air.rayleigh * rayleighPhase(cosine) + air.mie * miePhase(cosine)) *
                transmittanceTo(transmittances, position, toLight);
    vec2 uv =
        withinTable(multipleCoordinates(radius, dot(position, toLight) / radius), textureSize(multiples, 0));
    return once + heavens.multipleScattering * (air.rayleigh + (1.0 - forwardShare) * air.mie) *
                      exp2(textureLod(multiples, uv, 0.0).rgb);
}

void main() {
    const int steps = 32;
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(table) - 1);
    vec2 coordinates = vec2(texel) / vec2(imageSize(table) - 1);

    // This undoes skyCoordinates.
    float azimuth = 2.0 * pi * (coordinates.x - 0.5), elevation = 0.5 * pi * square(coordinates.y);
    vec3 direction = vec3(cos(elevation) * sin(azimuth), sin(elevation), cos(elevation) * cos(azimuth));

    vec3 start = vec3(0, groundRadius + eyeAltitude, 0);
    float rayLength = distanceToTop(start.y, direction.y);
    vec3 sum = vec3(0), clear = vec3(1);
    for (int i = 0; i < steps; i++) {
        vec2 part = stepAlong(rayLength, i, steps);
        vec3 position = start + part.x * direction;
        Air air = airAt(length(position), heavens.haze);
        vec3 scattered = heavens.sunlight * scatteredAt(position, air, direction, heavens.toSun) +
                         heavens.moonlight * scatteredAt(position, air, direction, heavens.toMoon);
        vec3 extinction = air.extinction - min(heavens.multipleScattering, 1.0) * forwardShare * air.mie;
        sum += clear * scattered * effectiveLength(extinction, part.y);
        clear *= exp(-extinction * part.y);
    }
    imageStore(table, texel, vec4(fitHalf(sum + heavens.airglow), 1.0));
}
