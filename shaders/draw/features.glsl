// What a material uses, as specialisation constants, and what mesh.vert hands to the fragment shader.
// Define VARYING as `in` or `out` first.
#ifndef DRAW_FEATURES_GLSL
#define DRAW_FEATURES_GLSL

#include "draw/material_constants.glsl"

// These follow the enumerations of package scene.
const uint noPattern = 0u, checkerPattern = 1u, stripesPattern = 2u, brickPattern = 3u, latticePattern = 4u;
const uint toyBallPattern = 5u, cloudsPattern = 6u, sunPattern = 7u, granitePattern = 8u, marblePattern = 9u;
const uint uvMapping = 0u, planarMapping = 1u, cylindricalMapping = 2u, sphericalMapping = 3u,
           boxMapping = 4u;
const uint modulateCombine = 0u, replaceCombine = 1u, addCombine = 2u;
const uint maskAlpha = 2u, blendAlpha = 3u, premultipliedAlpha = 4u, additiveAlpha = 5u, multiplyAlpha = 6u;

// Users' compiled shaders have these too, so they cannot change. The first five are in the world's axes.
layout(location = 0) VARYING vec3 fragmentPosition;
layout(location = 1) VARYING vec3 fragmentNormal;
layout(location = 2) VARYING vec4 fragmentUVs;
layout(location = 3) VARYING vec4 fragmentTangent;
layout(location = 4) VARYING vec4 fragmentColor;
// In the mesh's own axes. For box mapping and the noise patterns they are scaled as the mesh is, to metres.
layout(location = 5) VARYING vec3 localPosition;
layout(location = 6) VARYING vec3 localNormal;

#endif
