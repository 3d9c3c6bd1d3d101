// A weighted sum of taps: a user's kernel, or one axis of a blur.
#include "common/half.glsl"
#include "texanim/fullscreen.glsl"
#include "texanim/alpha_weights.glsl"

// What is done with the sum: nothing; it takes the original's alpha; or it does that and gives frosted glass,
// |original - |original - blur||.
const uint plain = 0u, keepingAlpha = 1u, frosted = 2u;
layout(constant_id = 0) const uint finish = plain;
layout(constant_id = 1) const bool weightsByAlpha = false;

struct Tap {
    vec2 offset; // texels
    float weight;
};

readonly buffer Taps {
    Tap taps[];
};

layout(push_constant) uniform Convolution {
    int count;
    float bias;
};

uniform sampler2D summed; // what the taps read
uniform sampler2D source; // the filter's original input

vec4 plainSum() {
    vec4 sum = vec4(bias);
    for (int i = 0; i < count; i++) {
        sum += taps[i].weight * tap(summed, taps[i].offset);
    }
    return sum;
}

// For a blur, whose taps are positive and add up to 1: the mean of the colours, weighted by alpha.
vec4 weightedMean() {
    vec4 sum = vec4(0);
    float weights = 0.0;
    for (int i = 0; i < count; i++) {
        vec4 texel = tap(summed, taps[i].offset);
        sum += taps[i].weight * vec4(texel.rgb * weightOf(texel), texel.a);
        weights += taps[i].weight * weightOf(texel);
    }
    return vec4(sum.rgb / weights, sum.a);
}

// For any kernel, whose taps may cancel, so that there is no mean to take.
vec4 sumAround(vec4 middle) {
    vec4 sum = vec4(bias);
    for (int i = 0; i < count; i++) {
        sum += taps[i].weight * alphaWeighted(middle, tap(summed, taps[i].offset));
    }
    return sum;
}

void main() {
    if (!weightsByAlpha)
        result = plainSum();
    else if (finish == keepingAlpha)
        result = sumAround(texelFetch(source, here(), 0));
    else
        result = weightedMean();
    if (finish != plain) {
        vec4 original = texelFetch(source, here(), 0);
        result =
            vec4(finish == frosted ? abs(original - abs(original - result)).rgb : result.rgb, original.a);
    }
    result = fitHalf(result);
}
