// Projects a cube map onto nine spherical harmonics, weighted so that their sum at a normal is the light that
// a white matte surface reflects (Ramamoorthi and Hanrahan 2001). Each workgroup, along y, finds one of them,
// and its invocations share the texels.

layout(local_size_x = 128) in;

#include "common/reduce.glsl"
#include "lit/cube.glsl"

uniform samplerCube sharp;
writeonly buffer Irradiance {
    vec4 irradianceTerms[9]; // with the scale in w
};
layout(push_constant) uniform Cube {
    float scale; // of its texels
};

const uint side = 16u; // of the mip level that is read
// Each harmonic's squared constant times 4π, times its share of a cosine lobe.
const float weights[] = {1.0, 2.0, 2.0, 2.0, 3.75, 3.75, 3.75, 0.3125, 0.9375};

// A harmonic without its constant, in a direction. They are in the order of environmentAround.
float harmonic(uint term, vec3 n) {
    float all[] = {
        1.0, n.x, n.y, n.z, n.x * n.y, n.y * n.z, n.z * n.x, 3.0 * n.z * n.z - 1.0, n.x * n.x - n.y * n.y};
    return all[term];
}

void main() {
    uint term = gl_WorkGroupID.y;
    float level = log2(float(textureSize(sharp, 0).x) / float(side));
    vec4 sum = vec4(0); // the weighted light, and the solid angle in w
    for (uint i = gl_LocalInvocationIndex; i < 6u * side * side; i += gl_WorkGroupSize.x) {
        vec3 point = cubePoint(vec2(i % side, i / side % side) + 0.5, i / (side * side), float(side));
        vec3 direction = normalize(point);
        float solidAngle = pow(dot(point, point), -1.5); // of the texel, but for a constant
        sum += solidAngle * vec4(harmonic(term, direction) * textureLod(sharp, direction, level).rgb, 1.0);
    }
    sum = workgroupSum(sum);
    vec3 coefficient = weights[term] * sum.rgb / sum.w;
    if (gl_LocalInvocationIndex == 0u) irradianceTerms[term] = scale * vec4(coefficient, 1.0);
}
