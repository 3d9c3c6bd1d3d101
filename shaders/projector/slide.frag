// Copies an image to its slide. It is premultiplied, so that what is clear throws no light.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 slide;

uniform sampler2D source;

void main() {
    slide = texture(source, uv);
}
