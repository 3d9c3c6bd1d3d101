// Turns the cascades into the maps that drawing samples, at the frame's time between two ticks.

#include "ocean/ocean.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(constant_id = 0) const bool isBetweenTicks = true;
layout(rgba32f) readonly uniform image2DArray cascades, earlierCascades;
layout(rgba16f) writeonly uniform image2DArray maps; // see ocean/maps.glsl
layout(push_constant) uniform Moment {
    float blend; // 1 is the last tick
};

vec4 stateAt(ivec3 texel) {
    texel.xy &= oceanTexels - 1;
    vec4 last = imageLoad(cascades, texel);
    return isBetweenTicks ? mix(imageLoad(earlierCascades, texel), last, blend) : last;
}

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec4 here = stateAt(texel);
    vec3 alongU = stateAt(texel + ivec3(1, 0, 0)).xyz - here.xyz;
    vec3 alongV = stateAt(texel + ivec3(0, 1, 0)).xyz - here.xyz;
    vec4 texelsPerMetre = float(oceanTexels) * ocean.cascades[texel.z].gradients;
    vec2 slope = alongU.y * texelsPerMetre.xy + alongV.y * texelsPerMetre.zw;
    float compression = -dot(alongU.xz, texelsPerMetre.xy) - dot(alongV.xz, texelsPerMetre.zw);
    imageStore(maps, texel, here);
    imageStore(maps, texel + ivec3(0, 0, waveCascades), vec4(slope, compression, here.w));
}
