// Starts the tile with the waves that the wind would have raised.

#include "water/wave.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rg32f) writeonly uniform image2D tile;
readonly buffer Waves {
    Wave waves[]; // in pairs: one for the height, one for the velocity
};

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.tileSize)) return;
    vec2 state = vec2(0);
    for (int i = 0; i + 1 < waves.length(); i += 2) {
        state += vec2(waves[i].amplitude * cos(phaseAt(waves[i], texel)),
                      waves[i + 1].amplitude * cos(phaseAt(waves[i + 1], texel)));
    }
    imageStore(tile, texel, vec4(state, 0, 0));
}
