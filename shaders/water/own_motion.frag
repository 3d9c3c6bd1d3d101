// Copies water/screen_motion.frag's result to the motion buffer, wherever the water was drawn over the opaque
// scene.

uniform sampler2D sceneDepth, opaqueDepth;
uniform sampler2D screenMotion;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    texel = textureLod(screenMotion, uv, 0.0);
    if (texelFetch(sceneDepth, pixel, 0).r <= texelFetch(opaqueDepth, pixel, 0).r) discard;
}
