// Blurs the sums of water/shelter_sweep.comp along one axis, but never across land. That stands in for
// diffraction. It also widens the shallows, so that walls have a margin.

#include "water/shelter.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba16f) readonly uniform image2D local; // see water/shelter_local.comp
layout(rgba32f) readonly uniform image2D before;
layout(rgba32f) writeonly uniform image2D after; // y becomes the shallowness
layout(push_constant) uniform Blur {
    ivec2 axis; // x comes first
};

const int widest = 10; // texels

float shallownessAt(ivec2 texel) {
    return mix(imageLoad(before, texel).y, 1.0 - imageLoad(local, texel).x, axis.x > 0);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    float radius = clamp(1.5 / (exposure.wavenumber * exposure.texel), 3.0, float(widest));
    float margin = clamp(exposure.waveHeight / exposure.texel, 1.0, float(widest - 1));
    vec4 sum = imageLoad(before, texel);
    float weights = 1.0, shallowness = shallownessAt(texel);
    vec2 isOpen = vec2(imageLoad(local, texel).x > 0.0); // on each side, as far as the blur has gone
    for (int i = 1; i <= widest; i++) {
        for (int side = 0; side < 2; side++) {
            ivec2 other = clamp(texel + (2 * side - 1) * i * axis, 0, shelterTexels - 1);
            isOpen[side] *= float(imageLoad(local, other).x > 0.0);
            float weight = isOpen[side] * saturate(1.0 - float(i) / (radius + 1.0));
            sum += weight * imageLoad(before, other);
            weights += weight;
            shallowness = max(shallowness, shallownessAt(other) * saturate(1.0 - float(i - 1) / margin));
        }
    }
    sum /= weights;
    imageStore(after, texel, vec4(sum.x, shallowness, sum.zw));
}
