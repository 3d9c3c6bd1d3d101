// Copies a picture to its slide. It is premultiplied, so that what is clear throws no light.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 slide;

uniform sampler2D picture;

void main() {
    slide = texture(picture, uv);
}
