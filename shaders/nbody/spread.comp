// Finds the middle of the bodies and how far they spread, from a sample. Each round weighs a body by how near
// it is to the last round's answer, so that a few which have been flung away count for little. Only the
// tree's speed depends on this.

#include "nbody/bodies.glsl"

layout(local_size_x = 1) in;

writeonly buffer Spread {
    vec4 spread[]; // one: the middle, and a typical distance from it
};

const int samples = 256, rounds = 8;

void main() {
    vec3 middle = vec3(0);
    float variance = 1e30;
    for (int round = 0; round < rounds; round++) {
        vec4 sum = vec4(0); // of the offsets, and of the weights
        float squares = 0.0;
        for (int i = 0; i < samples; i++) {
            vec4 body = bodyAt(i * (bodies.length() - 1) / (samples - 1), 0);
            vec3 offset = body.w > 0.0 ? body.xyz - middle : vec3(0);
            float weight = body.w / (4.0 + dot(offset, offset) / variance);
            sum += weight * vec4(offset, 1.0);
            squares += weight * dot(offset, offset);
        }
        sum.w = max(sum.w, 1e-30);
        middle += sum.xyz / sum.w;
        variance = max(squares / sum.w, 1e-12);
    }
    spread[0] = vec4(middle, sqrt(variance));
}
