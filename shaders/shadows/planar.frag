// Marks the shadow of what lies between the light and the plane.

#include "draw/material.glsl"
#include "shadows/mask.glsl"

layout(location = 0) out vec4 marked;

void main() {
    bool between = heightAbovePlane(fragmentPosition) > mask.extent && thrown(fragmentPosition).w > 0.0;
    if (letsLightThrough(materialTexels()) || !between) discard;
    marked = mask.channel;
}
