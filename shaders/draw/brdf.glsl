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

// The share of even light that a rough mirror reflects: the second half of the split sum (Karis 2013), with
// the light that bounces more than once put back after Fdez-Agüera (2019).
//
// In place of a table it has two bicubics in the roughness and the cosine's root, fitted by least squares to
// the lobe's integrals: the albedo of a white mirror, and the fourth root of that of one whose f0 is 0. Up to
// 80° from the normal they give those within 0.035 and 0.02.
vec3 environmentBRDF(vec3 f0, float roughness, float normalDotEye) {
    const mat4 whiteFit =
        mat4(vec4(0.9119, 0.6757, -1.2467, 0.6372), vec4(-0.1938, -4.5961, 12.8920, -7.6766),
             vec4(1.7288, 2.4227, -19.9426, 14.5439), vec4(-1.4353, 0.6999, 8.1806, -7.3275));
    const mat4 blackFit =
        mat4(vec4(1.0102, 0.2078, -2.0745, 0.8227), vec4(-1.5235, 5.8650, -5.7798, 1.4086),
             vec4(2.1878, -17.8023, 26.7303, -10.4185), vec4(-1.2417, 11.9576, -19.9776, 8.7038));
    const float leastCosine = 0.04; // of the fit
    float x = sqrt(max(normalDotEye, leastCosine)), r = roughness;
    vec4 angles = vec4(1.0, x, x * x, x * x * x), roughnesses = vec4(1.0, r, r * r, r * r * r);
    float white = saturate(dot(angles, whiteFit * roughnesses));
    float black = min(square(square(saturate(dot(angles, blackFit * roughnesses)))), white);

    vec3 singleScattering = mix(vec3(black), vec3(white), f0);
    vec3 meanFresnel = mix(f0, vec3(1), 1.0 / 21.0); // Schlick's, over the hemisphere
    return max(singleScattering / max(1.0 - meanFresnel * (1.0 - white), 0.01), 0.0);
}

#endif
