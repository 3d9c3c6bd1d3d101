// Copies a picture to its slide. The alpha is multiplied in, so that what is clear throws no light.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 slide;

uniform sampler2D picture;

void main() {
    vec4 texel = texture(picture, uv);
    slide = vec4(texel.rgb * texel.a, texel.a);
}
