// Stores where each pixel's ray first crosses the surface, as draw/medium.glsl reads it.

#include "water/hulls.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 rest;
layout(location = 2) flat in float patchValue;
layout(location = 0) out vec2 crossing;

uniform sampler2D sceneDepth;

void main() {
    float opaqueDepth = texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r;
    crossing = vec2(gl_FrontFacing ? gl_FragCoord.z : -gl_FragCoord.z, opaqueDepth);
    if (inDryHull(position, position.y) || isBeyondOutline(position.xz, patchValue)) discard;
}
