// Divides a transparent frame's colours by their alpha, once nothing more filters them.

layout(location = 0) out vec4 pixel;

uniform sampler2D source;

void main() {
    vec4 premultiplied = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    const float faintest = 0.5 / 255.0; // anything less rounds to clear
    bool isClear = premultiplied.a < faintest;
    pixel = isClear ? vec4(0) : vec4(premultiplied.rgb / premultiplied.a, premultiplied.a);
}
