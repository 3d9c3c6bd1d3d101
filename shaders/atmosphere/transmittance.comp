// Tabulates the share of light that comes down through the atmosphere to each altitude, from each elevation.

#include "atmosphere/air.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(push_constant) uniform Weather {
    float haze;
};

layout(rgba16f) writeonly uniform image2D table;

void main() {
    const int steps = 64;
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(table) - 1);
    vec2 coordinates = vec2(texel) / vec2(imageSize(table) - 1);

    // This undoes transmittanceCoordinates.
    float furthestHorizon = distanceToHorizon(topRadius);
    float horizon = coordinates.y * furthestHorizon;
    float radius = length(vec2(horizon, groundRadius));
    float rayLength = max(mix(topRadius - radius, horizon + furthestHorizon, coordinates.x), 1e-3);
    float sine =
        clamp((square(furthestHorizon) - square(horizon) - square(rayLength)) / (2.0 * radius * rayLength),
              -1.0, 1.0);

    vec2 direction = vec2(sqrt(1.0 - sine * sine), sine);
    vec3 opticalDepth = vec3(0);
    for (int i = 0; i < steps; i++) {
        vec2 part = stepAlong(rayLength, i, steps);
        opticalDepth += part.y * airAt(length(vec2(0, radius) + part.x * direction), haze).extinction;
    }
    imageStore(table, texel, vec4(exp(-opticalDepth), 1.0));
}
