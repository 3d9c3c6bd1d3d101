// White glyphs and dark backdrops, premultiplied.

layout(location = 0) in vec2 fontPixel;
layout(location = 1) flat in int fontRow; // negative for a backdrop
layout(location = 0) out vec4 pixel;

uniform sampler2D font; // coverage, in one column of glyphs

const float backdropOpacity = 0.7;

void main() {
    float coverage = fontRow < 0 ? 0.0 : texelFetch(font, ivec2(fontPixel) + ivec2(0, fontRow), 0).r;
    pixel = fontRow < 0 ? vec4(0, 0, 0, backdropOpacity) : vec4(coverage);
}
