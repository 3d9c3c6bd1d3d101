// Semi-Lagrangian advection (Stam 1999, "Stable Fluids") and the jets, for both velocity and dye. Lengths are
// in texels, and times in ticks.
#ifndef TEXANIM_ADVECT_GLSL
#define TEXANIM_ADVECT_GLSL

#include "texanim/mac_grid.glsl"
#include "texanim/fullscreen.glsl"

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
    float velocityKept; // the share that a tick keeps, as is the next
    float dyeKept;
    float pull; // how far a jet's centre takes things towards its own values in a tick
};

// How far a jet takes a point towards its own values: fully out to 0.4 of its radius, and not at all beyond
// it.
float jetWeight(Jet jet, vec2 position) {
    return pull * (1.0 - smoothstep(0.4, 1.0, distance(position, jet.position) / jet.radius));
}

// The weights of four samples, at t from 0 to 1 between the middle two.
vec4 catmullRom(float t) {
    return 0.5 * vec4(t * (t * (2.0 - t) - 1.0), t * t * (3.0 * t - 5.0) + 2.0,
                      t * (t * (4.0 - 3.0 * t) + 1.0), t * t * (t - 1.0));
}

// The value that a tick's displacement brings to this texel. Bicubic filtering keeps the eddies that bilinear
// would smear, and clamping to the four nearest values keeps it from ringing.
vec4 advect(sampler2D image, vec2 displacement) {
    vec2 from = vec2(here()) - displacement;
    vec4 across = catmullRom(fract(from.x));
    vec4 down = catmullRom(fract(from.y));
    vec4 sum = vec4(0.0), low = vec4(1e30), high = vec4(-1e30);
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++) {
            vec4 texel = texelFetch(
                image, clamp(ivec2(floor(from)) + ivec2(x, y) - 1, ivec2(0), textureSize(image, 0) - 1), 0);
            sum += across[x] * down[y] * texel;
            if (x % 3 != 0 && y % 3 != 0) { // the middle four
                low = min(low, texel);
                high = max(high, texel);
            }
        }
    }
    return clamp(sum, low, high);
}

#endif
