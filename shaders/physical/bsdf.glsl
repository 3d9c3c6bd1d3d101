// The layered BSDF of glTF's material extensions, in place of that of draw/brdf.glsl. From the top it is a
// clear coat, sheen, and a base: a specular lobe, perhaps under a thin film, over diffuse or transmitted
// light. Each layer passes on only what it has not reflected.
#ifndef PHYSICAL_BSDF_GLSL
#define PHYSICAL_BSDF_GLSL

#define HAS_OWN_BSDF
#include "draw/environment.glsl"
#include "physical/anisotropy.glsl"
#include "physical/layers.glsl"

// Those of the fragment. Set them before shading it.
Layers layers;

const float clearcoatReflectance = 0.04; // that of an index of 1.5
const float smoothestLobe = 0.045;       // as in draw/brdf.glsl

float greatest(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

float alphaOf(float roughness) {
    return square(max(roughness, smoothestLobe));
}

// D × V of the base's microfacets.
float baseLobe(vec3 normal, float alpha, vec3 toEye, vec3 toLight) {
    vec3 halfway = unit(toEye + toLight);
    if (isAnisotropic) {
        mat3 frame = mat3(layers.tangent, layers.bitangent, normal);
        vec2 alphas = vec2(mix(alpha, 1.0, square(layers.anisotropy)), alpha);
        return D_GGXAnisotropic(alphas, halfway * frame) *
               V_SmithGGXAnisotropic(alphas, toLight * frame, toEye * frame);
    }
    return D_GGX(square(alpha), saturate(dot(normal, halfway))) *
           V_SmithGGXCorrelated(square(alpha), saturate(dot(normal, toLight)), abs(dot(normal, toEye)));
}

// How a base divides light, given what it would reflect with no film as a non-metal and as a metal.
struct Split {
    vec3 reflected, entering; // the second is tinted by the base colour
};

Split splitAtBase(Surface s, vec3 dielectric, vec3 metal) {
    dielectric *= layers.specular;
    if (isIridescent) {
        dielectric = mix(dielectric, layers.filmOnDielectric, layers.iridescence);
        metal = mix(metal, layers.filmOnMetal, layers.iridescence);
    }
    return Split(mix(dielectric, metal, s.metallic),
                 s.color * (1.0 - s.metallic) * saturate(1.0 - greatest(dielectric)));
}

Split splitOfEnvironment(Surface s, float normalDotEye) {
    return splitAtBase(s, environmentBRDF(layers.reflectance, s.roughness, normalDotEye),
                       environmentBRDF(s.color, s.roughness, normalDotEye));
}

// The share of light that sheen lets through, to or from a direction.
float throughSheen(float cosine) {
    return hasSheen ? 1.0 - greatest(layers.sheen) * sheenAlbedo(layers.sheenRoughness, cosine) : 1.0;
}

// The share of the light towards the eye that is the coat's reflection.
float clearcoatShare(vec3 toEye) {
    if (!hasClearcoat) return 0.0;
    float cosine = saturate(dot(layers.clearcoatNormal, toEye));
    return layers.clearcoat * F_Schlick(vec3(clearcoatReflectance), cosine).r;
}

// A surface whose index is that of air scatters nothing that passes through, however rough it is.
float transmissionAlpha(Surface s) {
    return square(s.roughness) * saturate(2.0 * s.material.ior - 2.0);
}

// The share of the light from behind the surface that goes on to the eye.
vec3 transmittedShare(Surface s, vec3 toEye) {
    float cosine = saturate(dot(s.normal, toEye));
    float throughLayers = throughSheen(cosine) * (1.0 - clearcoatShare(toEye));
    return splitOfEnvironment(s, cosine).entering * layers.transmission * layers.attenuation * throughLayers;
}

// Light from behind is treated as its mirror image in front, which is exact for a thin wall.
Radiance baseResponse(Surface s, vec3 toEye, vec3 toLight) {
    float cosine = dot(s.normal, toLight);
    bool isBehind = transmits && cosine < 0.0;
    if (isBehind) toLight = reflect(toLight, s.normal);
    cosine = saturate(dot(s.normal, toLight));

    float eyeDotHalf = saturate(dot(toEye, unit(toEye + toLight)));
    Split split = splitAtBase(s, F_Schlick(layers.reflectance, eyeDotHalf), F_Schlick(s.color, eyeDotHalf));
    float alpha = isBehind ? max(transmissionAlpha(s), alphaOf(0.0)) : alphaOf(s.roughness);
    float lobe = baseLobe(s.normal, alpha, toEye, toLight) * cosine;
    if (isBehind) return Radiance(vec3(0), split.entering * layers.transmission * layers.attenuation * lobe);
    return Radiance(split.entering * (1.0 - layers.transmission) * cosine / pi, split.reflected * lobe);
}

// Puts a layer over some light: it passes a share, and adds its own.
Radiance under(Radiance beneath, float passed, vec3 own) {
    return Radiance(beneath.diffuse * passed, beneath.specular * passed + own);
}

// The functions that draw/lighting.glsl asks for.

bool isFacingAway(Surface s, vec3 toLight) {
    bool lightsCoat = hasClearcoat && dot(layers.clearcoatNormal, toLight) > 0.0;
    return !transmits && !lightsCoat && dot(s.normal, toLight) <= 0.0;
}

Radiance responseTo(Surface s, vec3 toEye, vec3 toLight) {
    Radiance sum = baseResponse(s, toEye, toLight);
    vec3 halfway = unit(toEye + toLight);
    if (hasSheen) {
        float lit = saturate(dot(s.normal, toLight)), seen = saturate(dot(s.normal, toEye));
        float alpha = square(layers.sheenRoughness);
        float lobe = D_Charlie(alpha, saturate(dot(s.normal, halfway))) * V_Charlie(alpha, lit, seen);
        float passed = min(throughSheen(seen), throughSheen(abs(dot(s.normal, toLight))));
        sum = under(sum, passed, layers.sheen * lobe * lit);
    }
    if (hasClearcoat) {
        vec3 normal = layers.clearcoatNormal;
        float lit = saturate(dot(normal, toLight)), alpha2 = square(alphaOf(layers.clearcoatRoughness));
        float lobe = D_GGX(alpha2, saturate(dot(normal, halfway))) *
                     V_SmithGGXCorrelated(alpha2, lit, abs(dot(normal, toEye)));
        float share = clearcoatShare(toEye);
        sum = under(sum, 1.0 - share, vec3(share * lobe * lit));
    }
    return sum;
}

// The environment in a rough mirror, whose lobe leans towards the normal. A pixel of a curved mirror sees a
// spread of directions too, so that blurs it further, which keeps small glossy things from sparkling.
vec3 mirroredEnvironment(vec3 normal, vec3 toEye, float roughness) {
    vec3 direction = mix(reflect(-toEye, normal), normal, square(square(roughness)));
    return environmentAlong(direction, saturate(roughness + layers.bend));
}

Radiance ambientLight(Surface s) {
    if (!hasEnvironment && !hasAmbient) return noRadiance;
    vec3 toEye = towardsEye(s.position);
    float cosine = saturate(dot(s.normal, toEye));
    vec3 mirror = s.normal;
    if (isAnisotropic) mirror = bentNormal(s.normal, layers.bitangent, toEye, layers.anisotropy, s.roughness);

    Split split = splitOfEnvironment(s, cosine);
    vec3 around = environmentAround(s.normal);
    Radiance sum = Radiance(split.entering * (1.0 - layers.transmission) * around,
                            split.reflected * mirroredEnvironment(mirror, toEye, s.roughness));
    if (hasSheen) {
        vec3 sheen = layers.sheen * sheenAlbedo(layers.sheenRoughness, cosine) * around;
        sum = under(sum, throughSheen(cosine), sheen);
    }
    if (hasClearcoat) {
        float share = clearcoatShare(toEye);
        vec3 coat = mirroredEnvironment(layers.clearcoatNormal, toEye, layers.clearcoatRoughness);
        sum = under(sum, 1.0 - share, share * coat);
    }
    return under(sum, s.occlusion, vec3(0));
}

#endif
