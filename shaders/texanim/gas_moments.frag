// Unpacks the gas for dumps.
#version 460
#include "texanim/gas.glsl"
#include "texanim/picture.glsl"

void main() {
    uint site = texelFetch(sites, here(), 0).r;
    result = vec4(moments(site), site);
}
