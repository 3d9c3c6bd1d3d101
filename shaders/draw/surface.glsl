// The surface that a mesh and its material show at a fragment.
#ifndef DRAW_SURFACE_GLSL
#define DRAW_SURFACE_GLSL

#include "draw/brdf.glsl"
#include "draw/material.glsl"
#include "draw/view.glsl"

Surface surfaceOf(Texels t) {
    vec3 normal = gl_FrontFacing || isThin ? t.normal : -t.normal;
    vec3 facet = isThin ? normal : unit(cross(dFdx(fragmentPosition), dFdy(fragmentPosition)));
    if (dot(facet, towardsEye(fragmentPosition)) < 0.0) facet = -facet;
    vec3 orm = t.occlusionRoughMetal;
    return Surface(fragmentPosition, normal, facet, t.color.rgb, orm.b, orm.g, orm.r,
                   square((material.ior - 1.0) / (material.ior + 1.0)), shading, material.specular,
                   material.shininess, material.bands);
}

#endif
