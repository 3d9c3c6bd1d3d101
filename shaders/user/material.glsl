// What the GLSL of a material can use. Define HAS_SURFACE, HAS_DISPLACE or both first, for the functions that
// it has.
//
// It is compiled once, as a fragment shader that never runs as it is. Package link puts its main, with one of
// the two calls there, into each of tarn's shaders that draws the material. Users' compiled shaders have its
// blocks, its samplers and its layout of the exchange, which therefore cannot change.
#ifndef USER_MATERIAL_GLSL
#define USER_MATERIAL_GLSL

#include "common/hash.glsl"
#include "draw/exchange.glsl"

// For this frame, and then for the last: 16 vectors of parameters, and one of the time, its whole seconds and
// the rest. These are storage blocks, as the lighting has taken the uniform ones that some drivers allow.
layout(set = 2) readonly buffer TarnInputs {
    vec4 vectors[];
} tarn_inputs;

// The point of the world that tarn's positions are relative to.
layout(set = 2) readonly buffer TarnOrigin {
    vec4 vectors[];
} tarn_origin;

layout(set = 2) uniform sampler2D source;
layout(set = 2) uniform sampler2D source2;
layout(set = 2) uniform sampler2D source3;
layout(set = 2) uniform sampler2D source4;

// The prepass asks where a vertex was in the last frame too.
int tarn_firstVector = tarn_exchange[0].w > 0.0 ? 17 : 0;

// The parameters, in the order of their names.
float parameter(int index) {
    return tarn_inputs.vectors[tarn_firstVector + index / 4][index % 4];
}

float time = tarn_inputs.vectors[tarn_firstVector + 16].x; // the seconds that the frame shows
float tarn_wholeSeconds = tarn_inputs.vectors[tarn_firstVector + 16].y;

// fract(rate * time), as fine after days as at first: whole turns overflow out of the integer product.
float cycle(float rate) {
    uint turns = uint(fract(abs(rate)) * 4294967296.0) * uint(tarn_wholeSeconds);
    float partSecond = tarn_inputs.vectors[tarn_firstVector + 16].z;
    return fract(sign(rate) * float(turns) / 4294967296.0 + rate * partSecond);
}

struct Surface {
    vec3 position; // in the world
    vec3 local;    // in the mesh's own space, before any displacement
    vec2 uv;       // the mesh's first texture coordinates
    vec3 color;
    float opacity, metallic, roughness;
    vec3 emissive;
    vec3 normal; // of the front side, in the world's axes
};

// A discard waits for the end of tarn's shader, as derivatives are undefined after it.
void tarn_discard() {
    tarn_exchange[2].w = 1.0;
}
#define discard tarn_discard()

#ifdef HAS_SURFACE
void surface(inout Surface s);

void tarn_surface() {
    Surface s = Surface(tarn_origin.vectors[0].xyz + tarn_exchange[0].xyz, tarn_exchange[2].xyz,
                        tarn_exchange[5].xy, tarn_exchange[3].rgb, tarn_exchange[3].a, tarn_exchange[5].z,
                        tarn_exchange[5].w, tarn_exchange[4].rgb, tarn_exchange[1].xyz);
    surface(s);
    tarn_exchange[1].xyz = s.normal;
    tarn_exchange[3] = vec4(s.color, s.opacity);
    tarn_exchange[4].rgb = s.emissive;
    tarn_exchange[5].zw = vec2(s.metallic, s.roughness);
}
#endif

#ifdef HAS_DISPLACE
vec3 displace(vec3 position, vec3 normal);

void tarn_displace() {
    tarn_exchange[0].xyz = displace(tarn_exchange[0].xyz, tarn_exchange[1].xyz);
}
#endif

void main() {
#ifdef HAS_SURFACE
    tarn_surface();
#endif
#ifdef HAS_DISPLACE
    tarn_displace();
#endif
}

#endif
