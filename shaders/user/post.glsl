// What the GLSL of a post effect can use. That GLSL defines shade. Users' compiled shaders have its block and
// its samplers, which therefore cannot change.
#ifndef USER_POST_GLSL
#define USER_POST_GLSL

#include "common/hash.glsl"

uniform TarnPost {
    vec4 parameters[16];
    mat4 worldFromClip; // gives positions relative to origin
    vec3 origin;
    float time;
    vec3 eye; // relative to origin
    uint seed;
    vec3 forward;
    int tick;
    vec2 size;
    float dt;
    bool isEncoded; // the image holds sRGB values
} tarn_post;

uniform sampler2D frame;
uniform sampler2D depth;   // reversed: 1 at the near plane, and 0 where nothing is
uniform sampler2D normals; // of opaque objects, in the world's axes, with their roughness in w
uniform sampler2D source;
uniform sampler2D source2;
uniform sampler2D source3;
uniform sampler2D source4;

float time = tarn_post.time;      // the seconds that the frame shows
int tick = tarn_post.tick;        // the ticks that have run
float dt = tarn_post.dt;          // the seconds in a tick
uint seed = tarn_post.seed;       // from the run's seed and the effect's name
vec2 resolution = tarn_post.size; // of frame, in pixels
vec3 eye = tarn_post.origin + tarn_post.eye;

// The parameters, in the order of their names.
float parameter(int index) {
    return tarn_post.parameters[index / 4][index % 4];
}

// What a place in the image shows, from the eye. In perspective, the background is some 10⁹ m away.
vec3 tarn_offsetAt(vec2 uv) {
    float nearness = max(textureLod(depth, uv, 0.0).r, 1e-12);
    vec4 position = tarn_post.worldFromClip * vec4(2.0 * uv - 1.0, nearness, 1.0);
    return position.xyz / position.w - tarn_post.eye;
}

// The point of the world that a place in the image shows.
vec3 positionAt(vec2 uv) {
    return eye + tarn_offsetAt(uv);
}

// Its metres along the camera's axis.
float depthAt(vec2 uv) {
    return dot(tarn_offsetAt(uv), tarn_post.forward);
}

// The shading normal of the opaque object there, or zero if there is none.
vec3 normalAt(vec2 uv) {
    return textureLod(normals, uv, 0.0).xyz;
}

uint tarn_randomCalls = 0u;

// A number in [0, 1) that differs by pixel, tick and call.
float random() {
    return unitFloat(hash(uvec4(uvec2(gl_FragCoord.xy), seed + tarn_randomCalls++, uint(tick))));
}

vec4 shade(vec2 uv);

layout(location = 0) in vec2 tarn_uv;
layout(location = 0) out vec4 tarn_pixel;

void main() {
    const float largestHalf = 65504.0;
    vec3 color = shade(tarn_uv).rgb;
    color = clamp(mix(color, vec3(0), isnan(color)), 0.0, mix(largestHalf, 1.0, tarn_post.isEncoded));
    tarn_pixel = vec4(color, texelFetch(frame, ivec2(gl_FragCoord.xy), 0).a);
}

#endif
