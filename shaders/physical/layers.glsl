// What glTF's material extensions add to a Surface, and how a material's maps give that at a fragment.
#ifndef PHYSICAL_LAYERS_GLSL
#define PHYSICAL_LAYERS_GLSL

#include "draw/surface.glsl"
#include "physical/iridescence.glsl"
#include "physical/material.glsl"
#include "physical/sheen.glsl"

layout(location = 7) in float metresPerUnit;

struct Layers {
    float bend; // the radians by which the mesh's normal turns from one pixel to the next

    // A non-metal reflects `specular` times the Fresnel term of this reflectance at normal incidence.
    vec3 reflectance;
    float specular;

    float transmission, thickness; // the second is in metres
    vec3 attenuation;              // the share of light that comes through that thickness

    float clearcoat, clearcoatRoughness;
    vec3 clearcoatNormal;

    vec3 sheen;
    float sheenRoughness;

    float anisotropy;
    vec3 tangent, bitangent; // highlights are stretched along the first

    float iridescence;
    vec3 filmOnDielectric, filmOnMetal; // what a thin film reflects towards the eye
};

// The coordinates of the physical maps. Box mapping gives them only the side that the surface faces most.
vec4 physicalUVs() {
    vec3 facing = abs(localNormal);
    return mappedUVs(facing.x >= max(facing.y, facing.z) ? 0 : facing.y >= facing.z ? 1 : 2);
}

Lookup physicalLookup(int slot) {
    return lookup(physicalUVs(), material.physicalFromUV[2 * slot], material.physicalFromUV[2 * slot + 1]);
}

// A map's texel, or white if the material lacks that map.
vec4 physicalTexel(texture2D map, int slot) {
    if (!hasPhysicalMap(slot)) return vec4(1);
    Lookup l = physicalLookup(slot);
    if (takesSecondSampler(slot)) return textureGrad(sampler2D(map, secondSampler), l.at, l.dx, l.dy);
    return textureGrad(sampler2D(map, firstSampler), l.at, l.dx, l.dy);
}

// The coat does not follow the normal map of what lies beneath it.
vec3 clearcoatNormal() {
    const int slot = clearcoatNormalSlot;
    vec3 normal = unit(fragmentNormal);
    if (hasPhysicalMap(slot)) {
        vec3 tilt = 2.0 * physicalTexel(clearcoatNormalMap, slot).xyz - 1.0;
        tilt.xy *= material.clearcoatNormalScale;
        vec4 u = material.physicalFromUV[2 * slot], v = material.physicalFromUV[2 * slot + 1];
        normal = unit(tangentFrame(physicalLookup(slot), u, v, normal) * tilt);
    }
    return gl_FrontFacing || isThin ? normal : -normal;
}

void setAnisotropy(inout Layers layers, vec3 normal) {
    vec2 direction = vec2(1, 0); // in the mesh's tangent space
    layers.anisotropy = material.anisotropy;
    if (hasPhysicalMap(anisotropySlot)) {
        vec3 texel = physicalTexel(anisotropyMap, anisotropySlot).rgb;
        direction = 2.0 * texel.rg - 1.0;
        layers.anisotropy *= texel.b;
    }
    float cosine = cos(material.anisotropyRotation), sine = sin(material.anisotropyRotation);
    direction = mat2(cosine, sine, -sine, cosine) * direction;

    const vec4 u = vec4(1, 0, 0, 0), v = vec4(0, 1, 0, 0);
    vec3 along = tangentFrame(lookup(physicalUVs(), u, v), u, v, unit(fragmentNormal)) * vec3(direction, 0);
    vec3 across = cross(normal, along);
    // A mesh with no texture coordinates has no direction, so any serves.
    layers.bitangent = dot(across, across) > 1e-12 ? unit(across) : frameAround(normal)[1];
    layers.tangent = cross(layers.bitangent, normal);
}

void setIridescence(inout Layers layers, Surface s) {
    float share = physicalTexel(filmThicknessMap, filmThicknessSlot).g;
    float nanometres = mix(material.thinnestFilm, material.thickestFilm, share);
    float cosine = saturate(dot(s.normal, towardsEye(s.position)));
    // A film of no thickness is no film.
    const float thinnest = 1.0;
    layers.iridescence = material.iridescence * physicalTexel(iridescenceMap, iridescenceSlot).r;
    layers.iridescence *= saturate(nanometres / thinnest);
    vec3 beneath = layers.specular * layers.reflectance;
    layers.filmOnDielectric = F_ThinFilm(beneath, material.filmIOR, nanometres, cosine);
    layers.filmOnMetal = F_ThinFilm(s.color, material.filmIOR, nanometres, cosine);
}

// Only the members of the lobes that the material has are set.
Layers layersOf(Surface s) {
    Layers layers;
    layers.bend = max(length(dFdx(unit(fragmentNormal))), length(dFdy(unit(fragmentNormal))));
    vec3 tint = material.specularColor * physicalTexel(specularColorMap, specularColorSlot).rgb;
    layers.reflectance = min(s.reflectance * tint, 1.0);
    layers.specular = material.specularFactor * physicalTexel(specularMap, specularSlot).a;
    layers.transmission = 0.0;
    if (transmits) {
        layers.transmission = material.transmission * physicalTexel(transmissionMap, transmissionSlot).r;
        layers.thickness = material.thickness * physicalTexel(thicknessMap, thicknessSlot).g * metresPerUnit;
        layers.attenuation = exp(-material.absorption * layers.thickness);
    }
    if (hasClearcoat) {
        layers.clearcoat = material.clearcoat * physicalTexel(clearcoatMap, clearcoatSlot).r;
        layers.clearcoatRoughness =
            material.clearcoatRoughness * physicalTexel(clearcoatRoughnessMap, clearcoatRoughnessSlot).g;
        layers.clearcoatNormal = clearcoatNormal();
    }
    if (hasSheen) {
        float roughness = material.sheenRoughness * physicalTexel(sheenRoughnessMap, sheenRoughnessSlot).a;
        layers.sheen = material.sheen * physicalTexel(sheenMap, sheenSlot).rgb;
        layers.sheenRoughness = max(roughness, leastSheenRoughness);
    }
    if (isAnisotropic) setAnisotropy(layers, s.normal);
    if (isIridescent) setIridescence(layers, s);
    return layers;
}

#endif
