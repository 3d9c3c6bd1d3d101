// GGX with one roughness along the tangent and another across it (Burley 2012; Heitz 2014), as
// KHR_materials_anisotropy has it. Directions are in the frame of tangent, bitangent and normal.
#ifndef PHYSICAL_ANISOTROPY_GLSL
#define PHYSICAL_ANISOTROPY_GLSL

#include "common/math.glsl"

float D_GGXAnisotropic(vec2 alphas, vec3 halfway) {
    vec3 stretched = vec3(halfway.xy / alphas, halfway.z);
    return 1.0 / max(pi * alphas.x * alphas.y * square(dot(stretched, stretched)), 1e-12);
}

// Height-correlated masking and shadowing, over 4 (N·L) (N·V).
float V_SmithGGXAnisotropic(vec2 alphas, vec3 toLight, vec3 toEye) {
    float lit = abs(toLight.z) * length(vec3(alphas * toEye.xy, toEye.z));
    float seen = abs(toEye.z) * length(vec3(alphas * toLight.xy, toLight.z));
    return 0.5 / max(lit + seen, 1e-6);
}

// The normal by which one sample of the environment stands for a stretched lobe (McAuley 2015). A groove
// along the bitangent has all normals across it, so this leans to the one of those that faces the eye.
vec3 bentNormal(vec3 normal, vec3 bitangent, vec3 toEye, float anisotropy, float roughness) {
    vec3 facingEye = unit(toEye - bitangent * dot(toEye, bitangent));
    float unbent = square(square(1.0 - anisotropy * (1.0 - roughness)));
    return unit(mix(facingEye, normal, unbent));
}

#endif
