// Adds drops to the heights of `grid`. Declare that image, and whether it `wraps`, first.

#include "common/math.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

struct Drop {
    vec2 place; // in texels, as is the radius
    float radius, height;
};

readonly buffer Drops {
    Drop drops[];
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy), size = imageSize(grid);
    if (any(greaterThanEqual(texel, size))) return;
    vec4 state = imageLoad(grid, texel);
    for (int i = 0; i < drops.length(); i++) {
        vec2 offset = vec2(texel) + 0.5 - drops[i].place;
        if (wraps) offset -= vec2(size) * round(offset / vec2(size));
        float r = length(offset) / drops[i].radius;
        if (r < 1.0) state.x += drops[i].height * square(cos(0.5 * pi * r));
    }
    imageStore(grid, texel, state);
}
