// Lifts what faces up, and leaves a column of copies under each fragment so that the layer has sides. Two
// scales of noise vary its depth, its edge and its normal, with artistic weights.

#include "scatter/mesh.glsl"
#include "scatter/noise.glsl"

uniform Snow {
    vec3 color;
    float depth;   // metres
    float leastUp; // the cosine of the steepest slope
} effect;

const int tallestColumn = 12;    // in fragments
const float largestGrowth = 3.0; // of a fragment, to meet its neighbours

void scatter(inout Fragment f) {
    vec2 ground = f.position.xz / max(effect.depth, 1e-3);
    vec4 drift = valueNoise(0.35 * ground, job.seed);
    vec4 lumps = valueNoise(1.3 * ground, ~job.seed);
    float flatness = (unit(fragmentNormal).y - effect.leastUp) / (1.0 - effect.leastUp) -
                     0.25 * lumps.w; // 0 at the snow's edge
    float thickness = effect.depth * sqrt(saturate(2.0 * flatness)) * (0.75 + 0.25 * drift.x);
    f.color = vec4(effect.color, 1.0);
    f.emissive = vec3(0);
    f.roughness = 0.9;
    f.metallic = 0.0;
    f.unlit = false;
    f.normal =
        unit(unit(fragmentNormal) + vec3(0, 0.5, 0) + 0.4 * (drift.yzw - 0.5) + 0.2 * (lumps.xyz - 0.5));

    Fragment side = f;
    f.position.y += thickness;
    f.size *= min(footprint(f), largestGrowth) * float(thickness > 0.0);
    if (f.size == 0.0 || isCutOut) return;

    // The column has a copy for every two pixels that the fragment has risen.
    float pixels = distance(pixelOf(f.position), born.pixel);
    int count = int(min(pixels / 2.0 + 1.0, float(tallestColumn)));
    side.size = max(f.size, pixels / float(count));
    side.normal = unit(f.normal + 1.5 * eyeward(f.position) * vec3(1, 0, 1));
    // A large square has one depth all over, and would show through the top.
    side.depth += 0.75 * side.size / pixelsPerMetreAt(f.position);
    for (int i = 0; i < count; i++) {
        side.position.y = born.position.y + thickness * (float(i) + 0.5) / float(count);
        emit(side);
    }
}
