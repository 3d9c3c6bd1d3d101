// Blurs a cube map by the GGX lobe of one roughness, seen face on. Each sample reads the mip level that
// matches its share of the lobe, after Colbert and Křivánek.

#include "draw/brdf.glsl"
#include "lit/cube.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform samplerCube sharp;
layout(rgba16f) writeonly uniform image2DArray faces;
layout(push_constant) uniform Level {
    float roughness;
};

void main() {
    int size = imageSize(faces).x, samples = roughness > 0.0 ? int(mix(16.0, 128.0, roughness)) : 1;
    if (any(greaterThanEqual(gl_GlobalInvocationID.xy, uvec2(size)))) return;
    mat3 frame = frameAround(
        normalize(cubePoint(vec2(gl_GlobalInvocationID.xy) + 0.5, gl_GlobalInvocationID.z, float(size))));
    float alpha2 = max(square(square(roughness)), 1e-12),
          texelAngle = 4.0 * pi / (6.0 * square(float(textureSize(sharp, 0).x)));
    // At the last level that a blit wrote, SwiftShader filters with black in place of the next face.
    float coarsest = float(textureQueryLevels(sharp) - 2);
    vec4 sum = vec4(0);
    int i = 0;
    do {
        vec2 point = spiral(i, samples);
        float share = dot(point, point), cosine2 = (1.0 - share) / (1.0 + (alpha2 - 1.0) * share);
        vec3 halfway = vec3(normalize(point) * sqrt(max(1.0 - cosine2, 0.0)), sqrt(cosine2));
        vec3 toLight = reflect(vec3(0, 0, -1), halfway);
        float sampleAngle = 4.0 / (float(samples) * D_GGX(alpha2, halfway.z));
        float level =
            roughness > 0.0 ? clamp(0.5 * log2(sampleAngle / texelAngle) + 0.5, 0.0, coarsest) : 0.0;
        sum += max(toLight.z, 0.0) * vec4(textureLod(sharp, frame * toLight, level).rgb, 1.0);
    } while (++i < samples);
    imageStore(faces, ivec3(gl_GlobalInvocationID), sum / sum.a);
}
