// Each cell of the surface grows one blade. A fragment's position in its cell picks one point of that blade,
// and it lands there, so a blade has as many points as its cell has fragments.

#include "scatter/mesh.glsl"

uniform sampler2D blade;   // points of one blade: red is forward, green up and blue the width
uniform sampler2D offsets; // for each blade: its root in its cell, then its length and its heading
uniform Fur {
    vec3 root;         // a colour, as is the tip
    float bladeLength; // of the longest, in metres
    vec3 tip;
    float width; // metres
    vec3 wind;   // how far a gust moves the tips, in lengths
    float lean;  // how far a tip lies from above its root, in lengths
    vec2 blades; // along each texture coordinate
    float phase; // of the gusts, in radians
} effect;

// The wind's strength from 0 to 1: two harmonics of a wave that runs downwind, with a wavy front. Lag, in
// radians, sets one blade apart from its neighbours.
float gustAt(vec3 position, float lag) {
    float along = dot(position, unit(effect.wind)) / max(8.0 * effect.bladeLength, 1e-6);
    float angle = effect.phase - 4.0 * along + sin(1.7 * (position.x + position.z)) + lag;
    return 0.5 + 0.35 * sin(angle) + 0.15 * sin(3.0 * angle + 4.0 * lag);
}

void scatter(inout Fragment f) {
    vec2 grid = f.uv * effect.blades;
    vec2 within = fract(grid);
    mat2 cellsPerPixel = mat2(dFdx(grid), dFdy(grid));
    mat2x3 perCell = perPixel * inverse(cellsPerPixel);
    vec4 traits = textureLod(offsets, (floor(grid) + 0.5) / vec2(textureSize(offsets, 0)), 0.0);
    vec3 point = textureLod(blade, within, 0.0).rgb;

    vec3 up = unit(fragmentNormal);
    vec3 root = f.position + perCell * (traits.xy - within);
    vec3 along = unit(perCell[0]);
    vec3 forward = cos(2.0 * pi * traits.a) * along + sin(2.0 * pi * traits.a) * cross(up, along);
    vec3 bend = effect.wind * gustAt(root, traits.x);
    float height = effect.bladeLength * traits.b;
    float sag = inversesqrt(1.0 + dot(bend, bend) * square(point.g)); // so that bending keeps its length
    f.position =
        root + height * sag * (point.g * up + point.r * effect.lean * forward + square(point.g) * bend);

    // Where a blade has too few points to join up, each grows so that together they keep its area.
    float scale = pixelsPerMetreAt(f.position);
    float width = effect.width * point.b * scale;
    float points = square(job.oversample) / abs(determinant(cellsPerPixel));
    float spacing = min(sqrt(width * height * scale / points), 2.0);
    f.size *= sqrt(length(vec2(width * width, spacing * spacing))); // a rounded maximum

    // Blades vary in brightness, and their normals lean with them.
    f.color.rgb *= mix(effect.root, effect.tip, point.g) * (0.75 + 0.5 * traits.y);
    f.normal = unit(up + 0.45 * forward * (1.0 - point.r) + 0.6 * bend);
    if (!f.front) f.facet = -f.facet;
}
