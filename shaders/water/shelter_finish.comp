// Turns the blurred sums into the shelter map, which fades to open sea at its edges.

#include "water/shelter.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba16f) readonly uniform image2D local; // see water/shelter_local.comp
layout(rgba32f) readonly uniform image2D sums;
layout(rgba16f) writeonly uniform image2D shelter;

// Land takes the sums of the water nearest to it, so that waves run up a beach. Of equally near texels it
// takes the calmest, so that a thin wall lets nothing in.
vec4 nearestWater(ivec2 texel) {
    const int reach = 2; // texels
    vec4 nearest = vec4(0);
    float best = 1e9;
    for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
            ivec2 other = clamp(texel + ivec2(x, y), 0, shelterTexels - 1);
            vec4 sum = imageLoad(sums, other);
            float rank = 2.0 * float(max(abs(x), abs(y))) + sum.x;
            if (imageLoad(local, other).x > 0.0 && rank < best) {
                best = rank;
                nearest = sum;
            }
        }
    }
    return nearest;
}

void main() {
    const float fadeTexels = 32.0;
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec4 sum = nearestWater(texel);
    vec4 sheltered = vec4(sqrt(sum.x), imageLoad(sums, texel).y, sum.zw / max(sum.x, 1e-4));
    ivec2 inside = min(texel, shelterTexels - 1 - texel);
    float weight = smoothstep(0.0, fadeTexels, float(min(inside.x, inside.y)));
    imageStore(shelter, texel, mix(vec4(1, 0, 0, 0), sheltered, weight));
}
