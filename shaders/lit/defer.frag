// Stores a mesh's surface, for deferred.frag to light.

#include "draw/surface.glsl"
#include "lit/packed.glsl"

layout(location = 0) out uvec4 stored;

void main() {
    Texels t = materialTexels();
    stored = packSurface(surfaceOf(t));
    if (cutsOut && isHole(t)) discard;
}
