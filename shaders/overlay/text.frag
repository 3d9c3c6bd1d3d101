// White glyphs and dark backdrops, premultiplied.

layout(location = 0) in vec2 dots;
layout(location = 1) flat in int fontRow;
layout(location = 0) out vec4 pixel;

uniform sampler2D font;

void main() {
    float coverage = fontRow < 0 ? 0.0 : texelFetch(font, ivec2(dots) + ivec2(0, fontRow), 0).r;
    pixel = fontRow < 0 ? vec4(0, 0, 0, 0.7) : vec4(coverage);
}
