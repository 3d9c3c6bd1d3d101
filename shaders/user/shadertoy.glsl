// Defines shade by Shadertoy's mainImage, and gives that its inputs. It follows texanim/shader.glsl or
// user/post.glsl. Users' compiled shaders have its block, which therefore cannot change.
#ifndef USER_SHADERTOY_GLSL
#define USER_SHADERTOY_GLSL

#include "common/srgb.glsl"

uniform TarnShadertoy {
    vec4 channelSizes[4];
    vec2 size; // of the image, in pixels
    float time, dt;
    int frame;
    bool decodesOutput; // the image holds linear colour
    float brightest;    // the sRGB value at which that is clipped
} tarn_shadertoy;

// These have their bottom row first, and hold sRGB values.
uniform sampler2D iChannel0;
uniform sampler2D iChannel1;
uniform sampler2D iChannel2;
uniform sampler2D iChannel3;

vec3 iResolution = vec3(tarn_shadertoy.size, 1.0);
float iTime = tarn_shadertoy.time;
float iTimeDelta = tarn_shadertoy.dt;
float iFrameRate = 1.0 / tarn_shadertoy.dt;
int iFrame = tarn_shadertoy.frame;
vec3 iChannelResolution[4] = vec3[](tarn_shadertoy.channelSizes[0].xyz, tarn_shadertoy.channelSizes[1].xyz,
                                    tarn_shadertoy.channelSizes[2].xyz, tarn_shadertoy.channelSizes[3].xyz);
float iChannelTime[4] = float[](iTime, iTime, iTime, iTime);
// A run must repeat, so the mouse is never pressed, and the clock starts at midnight on 1 January 2000.
vec4 iMouse = vec4(0);
vec4 iDate = vec4(2000, 0, 1, iTime);
float iSampleRate = 44100.0;

// The pixel's centre from the image's bottom left corner.
vec4 tarn_fragCoord = vec4(gl_FragCoord.x, iResolution.y - gl_FragCoord.y, gl_FragCoord.zw);

void mainImage(out vec4 fragColor, in vec2 fragCoord);

vec4 shade(vec2 uv) {
    vec4 color = vec4(0, 0, 0, 1);
    mainImage(color, tarn_fragCoord.xy);
    // Shadertoy shows no alpha, so many shaders leave it as it falls.
    vec4 linear = vec4(decodeSRGB(clamp(color.rgb, 0.0, tarn_shadertoy.brightest)), 1.0);
    return mix(color, linear, bvec4(tarn_shadertoy.decodesOutput));
}

// For the user's code, y runs up.
#define gl_FragCoord tarn_fragCoord
#define dFdy(value) (-dFdy(value))

#endif
