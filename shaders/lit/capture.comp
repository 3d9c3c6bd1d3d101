// Fills a cube map from the sky.

#include "lit/cube.glsl"
#include "lit/sky.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image2DArray faces;

void main() {
    // An image may be finer than the cube, and a small bright sun in it must not be missed.
    // In the middle of a face, π faces' worth of texels would span a panorama's width.
    ivec2 size = textureSize(skyImage, 0);
    int needed = max(size.x, size.y) / (3 * imageSize(faces).x) + 1;
    int taps = isComputedSky ? 1 : clamp(needed, 3, 48);
    vec3 sum = vec3(0);
    for (int i = 0; i < taps * taps; i++) {
        vec2 place = vec2(gl_GlobalInvocationID.xy) + (vec2(i % taps, i / taps) + 0.5) / float(taps);
        sum += skyAlong(normalize(cubePoint(place, gl_GlobalInvocationID.z, float(imageSize(faces).x))), 0.0);
    }
    vec3 mean = sum / (float(taps * taps) * sky.cubeScale);
    imageStore(faces, ivec3(gl_GlobalInvocationID), vec4(fitHalf(mean), 1.0));
}
