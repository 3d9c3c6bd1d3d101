// Hands the fragments of a mesh, with their material, to a function scatter that is defined later.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_MESH_GLSL
#define SCATTER_MESH_GLSL

#include "draw/material.glsl"
#include "scatter/fragment.glsl"

void scatter(inout Fragment f);

// How the position changes from one pixel to the next, across and down.
mat2x3 perPixel;

// The alpha test has failed. It does not discard, as scatter may need derivatives.
bool isCutOut;

void main() {
    countFragment();
    Texels t = materialTexels();
    vec3 position = fragmentPosition - job.origin;
    vec3 orm = t.occlusionRoughMetal;
    perPixel = mat2x3(dFdx(fragmentPosition), dFdy(fragmentPosition));
    isCutOut = cutsOut && isHole(t);

    born = plainFragment(gl_FragCoord.xy - job.margin + draw.jitter, depthOf(position), position, t.color);
    born.front = gl_FrontFacing || isThin;
    born.normal = born.front ? t.normal : -t.normal;
    born.facet = isThin ? born.normal : unit(cross(perPixel[1], perPixel[0]));
    born.uv = fragmentUVs.xy;
    born.emissive = t.emissive;
    born.unlit = isUnlit;
    born.roughness = orm.g;
    born.metallic = orm.b;
    bornSurface.occlusion = orm.r;
    bornSurface.reflectance =
        square((material.ior - 1.0) / (material.ior + 1.0)); // Fresnel, at normal incidence
    bornSurface.shading = shading;
    bornSurface.specular = material.specular;
    bornSurface.shininess = material.shininess;
    bornSurface.bands = material.bands;

    Fragment f = born;
    scatter(f);
    if (!isCutOut) emit(f);
}

#endif
