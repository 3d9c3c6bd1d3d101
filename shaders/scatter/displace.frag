// Displacement mapping for each fragment: moves a surface along its normals, with no more vertices than it
// had.

#include "scatter/displace.glsl"
#include "scatter/mesh.glsl"

// Noise from 0 to 1: four octaves of triangle waves, each rotated, scaled and warped by the last. It is flat
// between sharp, crooked folds, as crumpled paper is.
float creases(vec2 p) {
    const mat2 nextOctave = 1.7 * mat2(0.6, 0.8, -0.8, 0.6);
    p += 16.0 * unpackUnorm2x16(job.seed);
    float sum = 0.0, weight = 0.27;
    for (int octave = 0; octave < 4; octave++) {
        vec2 zigzag = abs(2.0 * fract(0.5 * p) - 1.0);
        sum += weight * 2.0 * abs(zigzag.x - zigzag.y);
        p = nextOctave * (p + 0.3 * zigzag.yx);
        weight *= 0.5;
    }
    return sum;
}

void scatter(inout Fragment f) {
    float height = effect.amount * texture(map, f.uv).r + effect.noise * creases(effect.detail * f.uv);
    f.position += height * unit(fragmentNormal);

    // Bend the normal by the height's surface gradient, from screen-space derivatives (Mikkelsen 2010, "Bump
    // Mapping Unparametrized Surfaces on the GPU").
    vec3 alongX = cross(perPixel[1], f.facet);
    vec3 alongY = cross(f.facet, perPixel[0]);
    vec3 slope = (dFdxFine(height) * alongX + dFdyFine(height) * alongY) / dot(perPixel[0], alongX);
    if (!f.front) slope = -slope;
    f.normal = unit(f.normal - slope);
    f.size *= footprint(f);
}
