// Makes the local field's slope map. Foam takes the place of the curvature, which has its own image.

#include "water/field.glsl"

layout(rgba32f) readonly uniform image2D local;
layout(rgba16f) writeonly uniform image2D slopeMap;
layout(r16f) writeonly uniform image2D curvature;

vec4 stateAt(ivec2 texel) {
    return LOAD_LOCAL(local, texel);
}

#include "water/slope_map.glsl"

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (!within(texel, field.localSize)) return;
    vec4 here = slopeMapTexel(texel);
    imageStore(slopeMap, texel, vec4(here.xyz, imageLoad(local, texel).z));
    imageStore(curvature, texel, here.wwww);
}
