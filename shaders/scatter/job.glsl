// The settings that every scatter has.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_JOB_GLSL
#define SCATTER_JOB_GLSL

uniform Job {
    vec4 parameters[16]; // of a user's shader
    mat4 axes;           // the object's own, without its scale
    vec3 origin;         // the object's, or else the world's, from the camera
    float time;          // seconds
    vec2 size;           // of the target, in pixels
    vec2 margin;         // the pixels that are rasterised beyond each edge
    float pointSize;     // in pixels
    float oversample;    // fragments along each side of a pixel
    uint fills;          // 1 if its fragments close holes
    uint seed;
    uint wholeSeconds; // with the next, the time once more, in parts that do not grow coarse
    float partSecond;
} job;

layout(push_constant) uniform Draw {
    vec2 jitter; // of this draw's samples from the pixels' centres
    uint step;
} draw;

// What one draw of the fragments is for; see land.glsl.
const uint depthStep = 0u, tieStep = 1u, storeStep = 2u, countStep = 3u;

#endif
