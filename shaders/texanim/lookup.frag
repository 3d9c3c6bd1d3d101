// A dependent read: two channels of the source say where to look in a table.
#version 460
#include "texanim/picture.glsl"

layout(constant_id = 0) const uint across = 0;
layout(constant_id = 1) const uint down = 1;

uniform sampler2D source;
uniform sampler2D table;

void main() {
    vec4 texel = texelFetch(source, here(), 0);
    // 0 and 1 are the centres of the first and last texels.
    vec2 size = vec2(textureSize(table, 0));
    result = textureLod(table, (vec2(texel[across], texel[down]) * (size - 1.0) + 0.5) / size, 0.0);
}
