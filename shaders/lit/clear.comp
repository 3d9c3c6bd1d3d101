// Stands in for deferred.comp when no surface was stored.

#include "lit/strips.glsl"

void main() {
    imageStore(hdrColor, thisPixel(), background.color);
}
