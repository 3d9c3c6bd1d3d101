// Gray and Scott's reaction and diffusion: x is the food and y what feeds on it. The demo carries it compiled,
// so that it runs without glslc.
#include "texanim/shader.glsl"

vec4 shade(vec2 uv) {
    if (first) {
        bool seeded = hash(uvec3(uv * 24.0, seed)) % 24u == 0u;
        return vec4(1.0, seeded ? 0.6 : 0.0, 0.0, 1.0);
    }
    float feed = parameter(0), kill = parameter(1);
    vec2 own = previous(0, 0).xy;
    vec2 spread = (previous(-1, 0) + previous(1, 0) + previous(0, -1) + previous(0, 1)).xy - 4.0 * own;
    float eaten = own.x * own.y * own.y;
    own += vec2(0.2, 0.1) * spread + vec2(feed * (1.0 - own.x) - eaten, eaten - (feed + kill) * own.y);
    return vec4(own, 0.0, 1.0);
}
