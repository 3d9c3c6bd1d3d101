// Writes the motion buffer where a scatter's fragments show. A fragment does not say where it came from, so
// it is taken to move with the scattered object whose box is nearest.

#include "scatter/gather.glsl"
#include "taa/motion.glsl"

struct Carrier {
    mat4 beforeFromNow; // for positions relative to the view's origin
    vec3 center;        // of its box
    float reactive;
    vec3 halfExtent;
    float reach; // how far outside the box its fragments may lie
};

readonly buffer Carriers {
    Carrier carriers[];
};

layout(push_constant) uniform Layer {
    int carrierCount;
    float reactive; // of the fragments that have no carrier
} layer;

layout(location = 0) out vec4 texel;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    uint key = landedAt(pixel).key;
    float depth = uintBitsToFloat(key >> 2); // without its two flags
    if (key == 0u || depth < texelFetch(sceneDepth, pixel, 0).r) discard;

    vec3 position = unproject(gl_FragCoord.xy / view.size, depth);
    vec3 before = position;
    float reactive = layer.reactive, nearest = 3e38;
    for (int i = 0; i < layer.carrierCount; i++) {
        vec3 outside = abs(position - carriers[i].center) - carriers[i].halfExtent;
        float gap = max(outside.x, max(outside.y, outside.z));
        if (gap < min(nearest, carriers[i].reach)) {
            nearest = gap;
            before = (carriers[i].beforeFromNow * vec4(position, 1.0)).xyz;
            reactive = carriers[i].reactive;
        }
    }
    vec2 motion = ownMotion(gl_FragCoord.xy, before);
    const float shareOfGlow = 0.4; // it never hides the scene behind it
    texel = order == addOrder ? blendedMotion(motion, shareOfGlow, reactive) : vec4(motion, reactive, 0.0);
}
