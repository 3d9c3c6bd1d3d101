// Keeps what the waves leave on a shore: foam where they break, and how high they have wetted it.

#include "ocean/probe.glsl"
#include "ocean/surf.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) uniform image2D surf; // over the shelter map: metres above the level, and foam from 0 to 1
layout(rgba16f) writeonly uniform image2D map; // the same, for drawing
layout(push_constant) uniform Step {
    float seconds; // since the last
};

void main() {
    const float foamSeconds = 3.0, dryingSeconds = 25.0; // in which each falls to 1/e
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Place place =
        moved(ocean.shelter.corner, (vec2(texel) + 0.5) / (float(oceanTexels) * ocean.shelter.scale));
    float height = ambientHeight(-1, place);
    vec2 left = imageLoad(surf, texel).xy * exp(-seconds / vec2(dryingSeconds, foamSeconds));
    vec4 result = vec4(max(left, vec2(height, breakingAt(height, shelterAt(-1, place)))), 0, 0);
    imageStore(surf, texel, result);
    imageStore(map, texel, result);
}
