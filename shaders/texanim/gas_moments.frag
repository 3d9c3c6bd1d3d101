// Unpacks the gas for dumps.
#include "texanim/gas.glsl"
#include "texanim/fullscreen.glsl"

void main() {
    uint site = texelFetch(sites, here(), 0).r;
    result = vec4(moments(site), site);
}
