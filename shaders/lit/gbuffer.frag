// Stores a mesh's surface, for deferred.comp to light.

#include "draw/surface.glsl"
#include "lit/gbuffer.glsl"

layout(location = 0) out uvec4 stored;

void main() {
    Texels t = materialTexels();
    stored = packGBuffer(surfaceOf(t));
    if (cutsOut && isHole(t)) discard;
}
