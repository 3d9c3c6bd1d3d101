// Adds the light that is scattered in front of what each pixel shows.

#include "volumetric/depths.glsl"
#include "volumetric/froxels.glsl"

uniform sampler3D scatteredLight;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 added;

void main() {
    added = vec4(scatteredBefore(scatteredLight, uv, reachAt(uv)), 0.0);
}
