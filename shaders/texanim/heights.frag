// A height map: a flat level or the source's red, plus the sum of the stamps.
#include "texanim/fullscreen.glsl"

layout(constant_id = 0) const bool hasSource = false;

layout(push_constant) uniform Surface {
    float level;
};

uniform sampler2D source;
uniform sampler2D stamps;

void main() {
    float base = hasSource ? textureLod(source, uv, 0.0).r : level;
    result = vec4(vec3(base + texelFetch(stamps, here(), 0).r), 1.0);
}
