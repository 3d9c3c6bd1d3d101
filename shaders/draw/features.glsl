// What a material uses, as specialisation constants, and what mesh.vert hands to the fragment shader.
// Define VARYING as `in` or `out` first.
#ifndef DRAW_FEATURES_GLSL
#define DRAW_FEATURES_GLSL

layout(constant_id = 4) const uint materialFeatures = 0u;
layout(constant_id = 5) const uint materialChoices = 0u;

const int colorSlot = 0, metalRoughSlot = 1, normalSlot = 2, occlusionSlot = 3, emissiveSlot = 4;
const int secondSlot = 5, bumpSlot = 6, patternSlot = 7;

bool hasMap(int slot) {
    return (materialFeatures >> slot & 1u) != 0u;
}

const bool hasVertexColors = (materialFeatures >> 7 & 1u) != 0u;
const bool isUnlit = (materialFeatures >> 8 & 1u) != 0u;
const bool cutsOut = (materialFeatures >> 9 & 1u) != 0u;
const bool refracts = (materialFeatures >> 10 & 1u) != 0u;
const bool hasTangents = (materialFeatures >> 11 & 1u) != 0u;
const bool isThin = (materialFeatures >> 12 & 1u) != 0u; // lines or points
const bool isColorMapPremultiplied = (materialFeatures >> 13 & 1u) != 0u;

// These follow the enumerations of package scene.
const uint pattern = materialChoices & 15u;
const uint noPattern = 0u, checkerPattern = 1u, stripesPattern = 2u, brickPattern = 3u, latticePattern = 4u;
const uint toyBallPattern = 5u, cloudsPattern = 6u, sunPattern = 7u, granitePattern = 8u, marblePattern = 9u;

const uint mapping = materialChoices >> 4 & 15u;
const uint uvMapping = 0u, planarMapping = 1u, cylindricalMapping = 2u, sphericalMapping = 3u,
           boxMapping = 4u;

const uint combine = materialChoices >> 8 & 15u;
const uint modulateCombine = 0u, replaceCombine = 1u, addCombine = 2u;

const uint shading = materialChoices >> 12 & 15u;

const uint alphaMode = materialChoices >> 16 & 15u;
const uint maskAlpha = 2u, blendAlpha = 3u, premultipliedAlpha = 4u, additiveAlpha = 5u, multiplyAlpha = 6u;

layout(location = 0) VARYING vec3 fragmentPosition;
layout(location = 1) VARYING vec3 fragmentNormal;
layout(location = 2) VARYING vec4 fragmentUVs;
layout(location = 3) VARYING vec4 fragmentTangent;
layout(location = 4) VARYING vec4 fragmentColor;
// In the mesh's own axes. For box mapping and the noise patterns they are scaled as the mesh is, to metres.
layout(location = 5) VARYING vec3 localPosition;
layout(location = 6) VARYING vec3 localNormal;

#endif
