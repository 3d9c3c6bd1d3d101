// One step of the Gray-Scott model: v feeds on u, and both diffuse. The state holds 1 - u and v, so that the
// zeros it starts with are a dish of fresh food.

#include "common/hash.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rg32f) readonly uniform image2D before;
layout(rg32f) writeonly uniform image2D after;
layout(rgba16f) writeonly uniform image2D slide;

const float feed = 0.0545, kill = 0.062;
const vec2 diffusion = vec2(0.2, 0.1);

vec2 at(int right, int down) {
    ivec2 size = imageSize(before);
    return imageLoad(before, (ivec2(gl_GlobalInvocationID) + ivec2(right, down) + size) % size).rg;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID);
    vec2 c = at(0, 0);
    if (c == vec2(0) && hash(uvec2(texel / 8)) % 12u == 0u) c = vec2(0.5); // a spore
    float reaction = (1.0 - c.x) * c.y * c.y;
    c += diffusion * (at(1, 0) + at(-1, 0) + at(0, 1) + at(0, -1) - 4.0 * c) + reaction - vec2(feed, feed + kill) * c;
    imageStore(after, texel, vec4(c, 0, 0));
    imageStore(slide, texel, vec4(mix(vec3(0.01, 0.05, 0.2), vec3(1, 0.55, 0.25), smoothstep(0.12, 0.3, c.y)), 1));
}
