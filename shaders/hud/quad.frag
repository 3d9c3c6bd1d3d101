// Fills a rectangle of the HUD with premultiplied sRGB values, which are blended as browsers blend them.

#include "common/half.glsl"
#include "common/srgb.glsl"

const int flatPaint = 0, glyphPaint = 1, colorPaint = 2, dataPaint = 3;

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec4 tint;
layout(location = 2) flat in int paint;
layout(location = 0) out vec4 pixel;

uniform sampler2D image; // a premultiplied texture, or the glyphs' coverage

void main() {
    vec4 texel = clampOverflow(texture(image, uv));
    vec4 color = tint;
    if (paint == glyphPaint) color.a *= texel.r;
    if (paint >= colorPaint) {
        vec3 straight = texel.rgb / max(texel.a, 1e-6);
        color *= vec4(paint == dataPaint ? decodeSRGB(straight) : straight, texel.a);
    }
    color = clamp(color, 0.0, 1.0);
    pixel = vec4(encodeSRGB(color.rgb), 1.0) * color.a;
}
