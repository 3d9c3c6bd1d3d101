// Sums the froxels from the eye outwards. Each column of the result lies between four of theirs, whose mean
// it is.

#include "common/half.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform sampler3D froxels;
layout(rgba16f) writeonly uniform image3D scattered;

void main() {
    ivec2 texel = min(ivec2(gl_GlobalInvocationID), imageSize(scattered).xy - 1);
    ivec3 size = textureSize(froxels, 0);
    vec3 sum = vec3(0);
    imageStore(scattered, ivec3(texel, 0), vec4(0));
    for (int slice = 0; slice < size.z; slice++) {
        sum += textureLod(froxels, vec3(texel + 1, float(slice) + 0.5) / vec3(size), 0.0).rgb;
        imageStore(scattered, ivec3(texel, slice + 1), vec4(fitHalf(sum), 0.0));
    }
}
