// Each cell of the surface grows one blade. A fragment's place in its cell picks one point of that blade,
// and it lands there, so a blade has as many points as its cell has fragments.

#include "scatter/mesh.glsl"

uniform sampler2D blade;
uniform sampler2D offsets;
uniform Fur {
    vec3 root;
    float reach; // the length of the longest blades
    vec3 tip;
    float width;
    vec3 wind;
    float lean;
    vec2 blades;
    float phase; // of the gusts
} effect;

// From 0 to 1, in waves that run downwind.
float gustAt(vec3 place, float lag) {
    float along = dot(place, unit(effect.wind)) / max(8.0 * effect.reach, 1e-6);
    float angle = effect.phase - 4.0 * along + sin(1.7 * (place.x + place.z)) + lag;
    return 0.5 + 0.35 * sin(angle) + 0.15 * sin(3.0 * angle + 4.0 * lag);
}

void scatter(inout Fragment f) {
    vec2 grid = f.uv * effect.blades, within = fract(grid);
    mat2 cellsPerPixel = mat2(dFdx(grid), dFdy(grid));
    mat2x3 perCell = perPixel * inverse(cellsPerPixel);
    vec4 own = textureLod(offsets, (floor(grid) + 0.5) / vec2(textureSize(offsets, 0)), 0.0);
    vec3 point = textureLod(blade, within, 0.0).rgb;

    vec3 up = unit(fragmentNormal), root = f.position + perCell * (own.xy - within), along = unit(perCell[0]);
    vec3 forward = cos(2.0 * pi * own.a) * along + sin(2.0 * pi * own.a) * cross(up, along);
    vec3 blown = effect.wind * gustAt(root, own.x);
    float tall = effect.reach * own.b, sag = inversesqrt(1.0 + dot(blown, blown) * square(point.g));
    f.position =
        root + tall * sag * (point.g * up + point.r * effect.lean * forward + square(point.g) * blown);

    // Where a blade has too few points to join up, each grows so that together they keep its area.
    float scale = pixelsPerMetreAt(f.position), width = effect.width * point.b * scale;
    float points = square(job.oversample) / abs(determinant(cellsPerPixel));
    float apart = min(sqrt(width * tall * scale / points), 2.0);
    f.size *= sqrt(length(vec2(width * width, apart * apart))); // a rounded maximum

    f.color.rgb *= mix(effect.root, effect.tip, point.g) * (0.75 + 0.5 * own.y);
    f.normal = unit(up + 0.45 * forward * (1.0 - point.r) + 0.6 * blown);
    if (!f.front) f.facet = -f.facet;
}
