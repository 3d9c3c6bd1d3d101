// A weighted sum of taps: a user's kernel, or one axis of a blur.
#version 460
#include "texanim/picture.glsl"

const uint plain = 0u, keepingAlpha = 1u, frosted = 2u;
layout(constant_id = 0) const uint finish = plain;

struct Tap {
    vec2 offset;
    float weight;
};

readonly buffer Taps {
    Tap taps[];
};

layout(push_constant) uniform Convolution {
    int count;
    float bias;
};

uniform sampler2D summed;
uniform sampler2D source;

void main() {
    result = vec4(bias);
    for (int i = 0; i < count; i++) {
        result += taps[i].weight * tap(summed, taps[i].offset);
    }
    if (finish != plain) {
        vec4 original = texelFetch(source, here(), 0);
        result =
            vec4(finish == frosted ? abs(original - abs(original - result)).rgb : result.rgb, original.a);
    }
}
