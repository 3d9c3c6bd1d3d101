// Multiplies the image along the waterline, where water climbs the camera's glass: a dark line that bends
// light away, under a thin bright one. The numbers are artistic.

#include "draw/view.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 factor;

uniform sampler2D waterline; // from water/waterline.frag

void main() {
    const float widthOfHeight = 0.005;                   // of the image
    float width = max(widthOfHeight * view.size.y, 0.7); // pixels
    float under = texelFetch(waterline, ivec2(gl_FragCoord.xy), 0).r / width;
    float dark = 0.65 * exp(-square(under));
    float bright = 0.3 * exp(-square(2.0 * under + 3.0));
    factor = vec4(vec3(1.0 - dark + bright), 1.0);
}
