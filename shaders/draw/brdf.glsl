// How surfaces reflect light. The physical model is that of the glTF 2.0 specification, appendix B.
#ifndef DRAW_BRDF_GLSL
#define DRAW_BRDF_GLSL

#include "common/math.glsl"

const uint pbrShading = 0u, phongShading = 1u, toonShading = 2u;

struct Surface {
    vec3 position;
    vec3 normal; // for shading
    vec3 facet;  // of the true surface, on the viewer's side, for shadows
    vec3 color;
    float metallic, roughness, occlusion;
    float reflectance; // of a non-metal, face on
    uint shading;
    vec3 specular; // these three are for Phong and toon shading
    float shininess, bands;
};

// A non-metal with the reflectance of glass and most plastics.
Surface plainSurface(vec3 position, vec3 normal, vec3 color, float roughness) {
    return Surface(position, normal, normal, color, 0.0, roughness, 1.0, 0.04, pbrShading, vec3(0), 1.0, 1.0);
}

// Light that leaves a surface.
struct Radiance {
    vec3 diffuse, specular;
};

vec3 fresnel(vec3 faceOn, float cosine) {
    return mix(faceOn, vec3(1), square(square(1.0 - cosine)) * (1.0 - cosine));
}

// The GGX distribution of normals, with alpha² given.
float ggx(float alpha2, float normalDotHalf) {
    return alpha2 / (pi * square(square(normalDotHalf) * (alpha2 - 1.0) + 1.0));
}

// Smith's height-correlated masking and shadowing, over 4 (N·L) (N·V).
float smithVisibility(float alpha2, float normalDotLight, float normalDotEye) {
    float lit = normalDotLight * sqrt(mix(square(normalDotEye), 1.0, alpha2));
    float seen = normalDotEye * sqrt(mix(square(normalDotLight), 1.0, alpha2));
    return 0.5 / max(lit + seen, 1e-6);
}

// What a surface sends to the eye for one lux from the direction of a light.
Radiance reflected(Surface s, vec3 toEye, vec3 toLight) {
    float cosine = saturate(dot(s.normal, toLight));
    if (s.shading != pbrShading) {
        float highlight = pow(max(dot(reflect(-toLight, s.normal), toEye), 1e-6), s.shininess);
        if (s.shading == phongShading) {
            return Radiance(s.color * cosine / pi,
                            s.specular * highlight * cosine * (s.shininess + 2.0) / (2.0 * pi));
        }
        float band = ceil(cosine * s.bands) / s.bands;
        return Radiance(s.color * band / pi, s.specular * smoothstep(0.45, 0.55, highlight) * sign(cosine));
    }
    vec3 halfway = unit(toEye + toLight);
    float alpha2 = square(square(max(s.roughness, 0.045))), eyeDotHalf = saturate(dot(toEye, halfway));
    float lobe = ggx(alpha2, saturate(dot(s.normal, halfway))) *
                 smithVisibility(alpha2, cosine, abs(dot(s.normal, toEye)));
    float transmitted = (1.0 - s.metallic) * (1.0 - fresnel(vec3(s.reflectance), eyeDotHalf).r);
    vec3 mirrored = fresnel(mix(vec3(s.reflectance), s.color, s.metallic), eyeDotHalf);
    return Radiance(s.color * (transmitted * cosine / pi), mirrored * (lobe * cosine));
}

// The share of even light that a rough mirror reflects: Karis's fit of the split sum, with the light that
// bounces more than once put back after Fdez-Agüera.
vec3 mirrorAlbedo(vec3 faceOn, float roughness, float normalDotEye) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float grazing = min(fit.x * fit.x, exp2(-9.28 * normalDotEye)) * fit.x + fit.y;
    vec2 terms = vec2(-1.04, 1.04) * grazing + fit.zw;
    vec3 once = faceOn * terms.x + terms.y, mean = mix(faceOn, vec3(1), 1.0 / 21.0);
    return max(once / (1.0 - mean * (1.0 - terms.x - terms.y)), 0.0);
}

#endif
