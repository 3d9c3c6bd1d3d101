// Tabulates the light that has been scattered at least once, as it arrives at a point from all sides, for a
// unit of light above the atmosphere. Later scattering is taken to be even in all directions, and to be alike
// nearby, so its orders are a geometric series. The table holds the logarithm, as twilight fades
// exponentially.

#include "atmosphere/air.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(push_constant) uniform Weather {
    float haze;
};

uniform sampler2D transmittances;
layout(rgba16f) writeonly uniform image2D table;

void main() {
    const int rays = 192, steps = 24;
    const float goldenAngle = 2.3999632;
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(table) - 1);
    vec2 coordinates = vec2(texel) / vec2(imageSize(table) - 1);

    // This undoes multipleCoordinates.
    float sine = (2.0 * coordinates.x - 1.0) * abs(2.0 * coordinates.x - 1.0);
    float radius = mix(groundRadius + eyeAltitude, topRadius - 1.0, square(coordinates.y));
    vec3 toLight = vec3(sqrt(1.0 - sine * sine), sine, 0.0), start = vec3(0, radius, 0);

    // second is the mean light that arrives after one scattering, and feedback the share of even light that
    // comes back to the point.
    vec3 second = vec3(0), feedback = vec3(0);
    for (int ray = 0; ray < rays; ray++) {
        float rise = 1.0 - 2.0 * (float(ray) + 0.5) / float(rays);
        float turn = goldenAngle * float(ray);
        vec3 direction = vec3(sqrt(1.0 - rise * rise) * vec2(cos(turn), sin(turn)), rise).xzy;
        float toGround2 = square(radius * rise) - square(distanceToHorizon(radius));
        bool meetsGround = rise < 0.0 && toGround2 > 0.0;
        float rayLength = meetsGround ? -radius * rise - sqrt(toGround2) : distanceToTop(radius, rise);
        vec3 clear = vec3(1);
        for (int i = 0; i < steps; i++) {
            vec2 part = stepAlong(rayLength, i, steps);
            vec3 position = start + part.x * direction;
            Air air = airAt(length(position), haze);
            vec3 scattered = clear * (air.rayleigh + air.mie) * effectiveLength(air.extinction, part.y);
            second += scattered * transmittanceTo(transmittances, position, toLight) / (4.0 * pi);
            feedback += scattered;
            clear *= exp(-air.extinction * part.y);
        }
        vec3 end = start + rayLength * direction;
        vec3 reflected = float(meetsGround) * clear * groundAlbedo;
        second += reflected * transmittanceTo(transmittances, end, toLight) *
                  saturate(dot(unit(end), toLight)) / pi;
        feedback += reflected;
    }
    vec3 total = second / (float(rays) - feedback);
    imageStore(table, texel, vec4(log2(max(total, 1e-14)), 0.0));
}
