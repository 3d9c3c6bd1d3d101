// Moves the shelter map towards a new one, so that the waves do not jump when the land or the wind changes.

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba16f) readonly uniform image2D goal;
layout(rgba16f) uniform image2D shelter;
layout(push_constant) uniform Ease {
    float share; // of the way that is left
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    imageStore(shelter, texel, mix(imageLoad(shelter, texel), imageLoad(goal, texel), share));
}
