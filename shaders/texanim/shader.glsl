// What the GLSL of a texture of type "shader" can use. That GLSL defines shade. Users' code and their
// compiled shaders rely on this file's global names and its block, so those cannot change.
#ifndef TEXANIM_SHADER_GLSL
#define TEXANIM_SHADER_GLSL

#include "common/hash.glsl"

uniform Inputs {
    vec4 parameters[16];
    int tick;     // the number of ticks before this one
    float time;   // the same in seconds
    float dt;     // the seconds in a tick
    uint seed;    // from the run's seed and the texture's name
    uint substep; // counts the steps within a tick
    bool first;   // the state is blank: this is its first step
};

uniform sampler2D state;
uniform sampler2D stateTexels; // the same, unfiltered
uniform sampler2D source;
uniform sampler2D source2;
uniform sampler2D source3;
uniform sampler2D source4;

// The state of the texel some columns to the right and rows down, under the texture's wrap.
vec4 previous(int right, int down) {
    return textureLod(stateTexels, (gl_FragCoord.xy + vec2(right, down)) / vec2(textureSize(stateTexels, 0)),
                      0.0);
}

// The parameters, in the order of their names.
float parameter(int index) {
    return parameters[index / 4][index % 4];
}

uint randomState = 0u;

// A number in [0, 1) that differs by texel, step and call.
float random() {
    return unitFloat(hash(uvec4(uvec2(gl_FragCoord.xy), seed + randomState++, uint(tick) * 256u + substep)));
}

vec4 shade(vec2 uv);

layout(location = 0) in vec2 shadedPlace;
layout(location = 0) out vec4 nextState;

void main() {
    nextState = shade(shadedPlace);
}

#endif
