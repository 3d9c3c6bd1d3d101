// Projects a cube map onto nine spherical harmonics, weighted so that their sum at a normal is the light that
// a white matte surface reflects (Ramamoorthi and Hanrahan). Each invocation finds one.

#include "lit/cube.glsl"

layout(local_size_x = 9) in;

uniform samplerCube sharp;
writeonly buffer Irradiance {
    vec4 irradianceTerms[9];
};

const uint side = 16u;
// Each harmonic's squared constant times 4π, times its share of a cosine lobe.
const float weights[] = {1.0, 2.0, 2.0, 2.0, 3.75, 3.75, 3.75, 0.3125, 0.9375};

void main() {
    uint term = gl_LocalInvocationIndex;
    float level = log2(float(textureSize(sharp, 0).x) / float(side)), sphere = 0.0;
    vec3 sum = vec3(0);
    for (uint i = 0u; i < 6u * side * side; i++) {
        vec3 point = cubePoint(vec2(i % side, i / side % side) + 0.5, i / (side * side), float(side)),
             n = normalize(point);
        float harmonics[] = {1.0,
                             n.x,
                             n.y,
                             n.z,
                             n.x * n.y,
                             n.y * n.z,
                             n.z * n.x,
                             3.0 * n.z * n.z - 1.0,
                             n.x * n.x - n.y * n.y};
        float solidAngle = pow(dot(point, point), -1.5);
        sum += solidAngle * harmonics[term] * textureLod(sharp, n, level).rgb;
        sphere += solidAngle;
    }
    irradianceTerms[term] = vec4(weights[term] * sum / sphere, 0.0);
}
