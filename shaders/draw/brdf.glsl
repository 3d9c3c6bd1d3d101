// How surfaces reflect light. The physical model is that of the glTF 2.0 specification, appendix B.
//
// Users' scatter shaders see this file; see scatter/reserve.glsl.
#ifndef DRAW_BRDF_GLSL
#define DRAW_BRDF_GLSL

#include "common/math.glsl"
#include "draw/material_lighting.glsl"

// The values of scene.Shading, and one for particles.
const uint pbrShading = 0u, phongShading = 1u, toonShading = 2u, particleShading = 4u;

// All that shading needs to know of a point.
struct Surface {
    vec3 position;
    vec3 normal;          // for shading
    vec3 geometricNormal; // of the true surface, on the viewer's side, for shadows
    vec3 color;
    float metallic, roughness, occlusion;
    float reflectance; // of a non-metal at normal incidence, often called F0
    uint shading;
    vec3 specular; // these three are for Phong and toon shading
    float shininess, bands;
    float outline; // the share of the pixel that toon shading inks black
    bool isUnlit, refracts;
    LightingParameters material; // with its maps applied
};

// A non-metal with the reflectance of glass and most plastics.
Surface plainSurface(vec3 position, vec3 normal, vec3 color, float roughness) {
    return Surface(position, normal, normal, color, 0.0, roughness, 1.0, 0.04, pbrShading, vec3(0), 1.0, 1.0,
                   0.0, false, false, defaultLightingParameters);
}

// Light that leaves a surface.
struct Radiance {
    vec3 diffuse, specular;
};

const Radiance noRadiance = Radiance(vec3(0), vec3(0));

// Fresnel reflectance, from that at normal incidence and the cosine of the angle (Schlick 1994).
vec3 F_Schlick(vec3 f0, float cosine) {
    return mix(f0, vec3(1), square(square(1.0 - cosine)) * (1.0 - cosine));
}

// The GGX distribution of normals (Walter et al. 2007). Alpha is the square of the roughness.
float D_GGX(float alpha2, float normalDotHalf) {
    return alpha2 / (pi * square(square(normalDotHalf) * (alpha2 - 1.0) + 1.0));
}

// Smith's height-correlated masking and shadowing (Heitz 2014), over 4 (N·L) (N·V).
float V_SmithGGXCorrelated(float alpha2, float normalDotLight, float normalDotEye) {
    float lit = normalDotLight * sqrt(mix(square(normalDotEye), 1.0, alpha2));
    float seen = normalDotEye * sqrt(mix(square(normalDotLight), 1.0, alpha2));
    return 0.5 / max(lit + seen, 1e-6);
}

// What a surface sends to the eye for one lux from the direction of a light.
Radiance reflected(Surface s, vec3 toEye, vec3 toLight) {
    if (s.shading == particleShading) {
        // An empirical phase function: wrap lighting, as on a drop or a puff, plus a forward lobe for what
        // passes through it towards the eye.
        float cosine = dot(toLight, toEye), forwardLobe = square(square(saturate(-cosine)));
        return Radiance(s.color * (0.6 + 0.4 * cosine + forwardLobe) / pi, vec3(0));
    }
    float cosine = saturate(dot(s.normal, toLight));
    if (s.shading != pbrShading) {
        float highlight = pow(max(dot(reflect(-toLight, s.normal), toEye), 1e-6), s.shininess);
        if (s.shading == phongShading) { // normalised to conserve energy (Lafortune and Willems 1994)
            return Radiance(s.color * cosine / pi,
                            s.specular * highlight * cosine * (s.shininess + 2.0) / (2.0 * pi));
        }
        float band = ceil(cosine * s.bands) / s.bands;
        return Radiance(s.color * band / pi, s.specular * smoothstep(0.45, 0.55, highlight) * sign(cosine));
    }
    const float leastRoughness = 0.045; // a smoother highlight of a point light would fall between pixels
    vec3 halfway = unit(toEye + toLight);
    float alpha2 = square(square(max(s.roughness, leastRoughness)));
    float eyeDotHalf = saturate(dot(toEye, halfway));
    float lobe = D_GGX(alpha2, saturate(dot(s.normal, halfway))) *
                 V_SmithGGXCorrelated(alpha2, cosine, abs(dot(s.normal, toEye)));
    float transmitted = (1.0 - s.metallic) * (1.0 - F_Schlick(vec3(s.reflectance), eyeDotHalf).r);
    vec3 mirrored = F_Schlick(mix(vec3(s.reflectance), s.color, s.metallic), eyeDotHalf);
    return Radiance(s.color * (transmitted * cosine / pi), mirrored * (lobe * cosine));
}

// The share of even light that a rough mirror reflects. The numbers are Karis's fit of the split sum's table
// ("Physically Based Shading on Mobile", 2014), and the light that bounces more than once is put back after
// Fdez-Agüera (2019).
vec3 environmentBRDF(vec3 f0, float roughness, float normalDotEye) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float grazing = min(fit.x * fit.x, exp2(-9.28 * normalDotEye)) * fit.x + fit.y;
    vec2 scaleAndBias = vec2(-1.04, 1.04) * grazing + fit.zw;
    vec3 singleScattering = f0 * scaleAndBias.x + scaleAndBias.y;
    vec3 meanFresnel = mix(f0, vec3(1), 1.0 / 21.0); // Schlick's, over the hemisphere
    return max(singleScattering / (1.0 - meanFresnel * (1.0 - scaleAndBias.x - scaleAndBias.y)), 0.0);
}

#endif
