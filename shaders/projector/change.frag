// Marks the motion buffer as reactive where a projector throws something other than in the last frame. It
// knows nothing of shadows. taa/motion.glsl describes the result.

#include "common/math.glsl"

uniform sampler2D sceneDepth;
uniform sampler2D slide, lastSlide;

// Each takes a pixel and its depth to the slide's texture coordinates, in homogeneous form. z is positive in
// front of the projector.
layout(push_constant) uniform Throws {
    mat4 now, before;
} throws;

layout(location = 0) out vec4 texel;

vec4 thrown(sampler2D image, vec4 projected) {
    vec2 place = projected.xy / max(projected.w, 1e-20);
    bool isInside = projected.z > 0.0 && place == clamp(place, 0.0, 1.0);
    return isInside ? textureLod(image, place, 0.0) : vec4(0);
}

void main() {
    const float visibleChange = 0.05; // of a slide's linear light
    vec4 point = vec4(gl_FragCoord.xy, texelFetch(sceneDepth, ivec2(gl_FragCoord.xy), 0).r, 1.0);
    vec4 change = abs(thrown(slide, throws.now * point) - thrown(lastSlide, throws.before * point));
    texel = vec4(0, 0, saturate(max(max(change.r, change.g), max(change.b, change.a)) / visibleChange), 0);
}
