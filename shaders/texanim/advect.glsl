// What carrying velocity and carrying dye have in common.
#ifndef TEXANIM_ADVECT_GLSL
#define TEXANIM_ADVECT_GLSL

#include "texanim/grid.glsl"
#include "texanim/picture.glsl"

struct Jet {
    vec4 color;
    vec2 position;
    vec2 velocity;
    float radius;
};

readonly buffer Jets {
    Jet jets[];
};

layout(push_constant) uniform Step {
    int jetCount;
    float flowKept;
    float dyeKept;
    float pull; // how far a jet's centre takes things towards its own values in a tick
};

float grip(Jet jet, vec2 place) {
    return pull * (1.0 - smoothstep(0.4, 1.0, distance(place, jet.position) / jet.radius));
}

vec4 catmullRom(float t) {
    return 0.5 * vec4(t * (t * (2.0 - t) - 1.0), t * t * (3.0 * t - 5.0) + 2.0,
                      t * (t * (4.0 - 3.0 * t) + 1.0), t * t * (t - 1.0));
}

// What a flow brings to this texel. A cubic keeps the eddies that a bilinear read would smear, and holding it
// within the four nearest values keeps it from ringing.
vec4 upstream(sampler2D image, vec2 flow) {
    vec2 from = vec2(here()) - flow;
    vec4 across = catmullRom(fract(from.x));
    vec4 down = catmullRom(fract(from.y));
    vec4 sum = vec4(0.0), low = vec4(1e30), high = vec4(-1e30);
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++) {
            vec4 texel = texelFetch(
                image, clamp(ivec2(floor(from)) + ivec2(x, y) - 1, ivec2(0), textureSize(image, 0) - 1), 0);
            sum += across[x] * down[y] * texel;
            if (x % 3 != 0 && y % 3 != 0) {
                low = min(low, texel);
                high = max(high, texel);
            }
        }
    }
    return clamp(sum, low, high);
}

#endif
