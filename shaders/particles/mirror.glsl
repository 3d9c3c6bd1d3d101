// The plane of the water's mirror, in a view that isReflected.
#ifndef PARTICLES_MIRROR_GLSL
#define PARTICLES_MIRROR_GLSL

#include "draw/view.glsl"

// How many metres a position lies from the mirror, on the side that it shows. The mirror is the view's near
// plane, where clip space has z = w.
float heightOverMirror(vec3 position) {
    vec4 plane = vec4(0, 0, -1, 1) * view.clipFromWorld;
    return dot(plane, vec4(position, 1.0)) / length(plane.xyz);
}

#endif
