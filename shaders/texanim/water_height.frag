// Shows the water's heights in grey, with the level at 0.5.
#include "texanim/fullscreen.glsl"

layout(push_constant) uniform Encoding {
    float perMetre;
};

uniform sampler2D heights; // metres above the level

void main() {
    float grey = 0.5 + perMetre * texelFetch(heights, here(), 0).r;
    result = vec4(vec3(clamp(grey, 0.0, 1.0)), 1.0);
}
