// Blurs a cube map by the GGX lobe of one roughness, seen face on. Each sample reads the mip level that
// matches its share of the lobe, as filtered importance sampling (Křivánek and Colbert 2008).

#include "draw/brdf.glsl"
#include "lit/cube.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform samplerCube sharp;
layout(rgba16f) writeonly uniform image2DArray faces;
layout(push_constant) uniform Level {
    float roughness;
};

// A half vector about +Z, distributed as GGX, from a point that is evenly spread over the unit disc.
vec3 importanceSampleGGX(vec2 point, float alpha2) {
    float share = dot(point, point);
    float cosine2 = (1.0 - share) / (1.0 + (alpha2 - 1.0) * share);
    return vec3(normalize(point) * sqrt(max(1.0 - cosine2, 0.0)), sqrt(cosine2));
}

void main() {
    int size = imageSize(faces).x;
    if (any(greaterThanEqual(gl_GlobalInvocationID.xy, uvec2(size)))) return;
    vec3 normal =
        normalize(cubePoint(vec2(gl_GlobalInvocationID.xy) + 0.5, gl_GlobalInvocationID.z, float(size)));
    mat3 frame = frameAround(normal);
    int samples = roughness > 0.0 ? int(mix(16.0, 128.0, roughness)) : 1;
    float alpha2 = max(square(square(roughness)), 1e-12);
    float texelAngle = 4.0 * pi / (6.0 * square(float(textureSize(sharp, 0).x))); // steradians
    // At the last level that a blit wrote, SwiftShader filters with black in place of the next face.
    float coarsest = float(textureQueryLevels(sharp) - 2);
    vec4 sum = vec4(0); // the light weighed by its cosine, and the weights in alpha
    int i = 0;
    do {
        vec3 halfway = importanceSampleGGX(spiral(i, samples), alpha2);
        vec3 toLight = reflect(vec3(0, 0, -1), halfway);
        float sampleAngle =
            4.0 / (float(samples) * D_GGX(alpha2, halfway.z)); // face on, the density is D / 4
        float level =
            roughness > 0.0 ? clamp(0.5 * log2(sampleAngle / texelAngle) + 0.5, 0.0, coarsest) : 0.0;
        sum += max(toLight.z, 0.0) * vec4(textureLod(sharp, frame * toLight, level).rgb, 1.0);
    } while (++i < samples);
    imageStore(faces, ivec3(gl_GlobalInvocationID), sum / sum.a);
}
