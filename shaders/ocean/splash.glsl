// water/splash.glsl for an ocean. Its heights are right everywhere, and not only over the local field.
#ifndef OCEAN_SPLASH_GLSL
#define OCEAN_SPLASH_GLSL

#include "ocean/probe.glsl"
#include "water/field.glsl"

uniform Splash {
    Place origin;
    float level; // the sea's, in metres above the origin
} splashFrame;

layout(r32i) uniform iimage2D waterSplashes; // this tick's dents, in splashUnits

float waterHeight(vec3 position) {
    return splashFrame.level + oceanHeight(moved(splashFrame.origin, position.xz));
}

void splash(vec3 position, float volume) {
    vec2 uv = uvOf(ocean.fields[localField].window, moved(splashFrame.origin, position.xz));
    float depth = volume / (field.texel * field.texel);
    if (all(greaterThanEqual(uv, vec2(0))) && all(lessThan(uv, vec2(1))) && depth > 0.0)
        imageAtomicAdd(waterSplashes, ivec2(uv * float(oceanTexels)), int(min(depth, 1.0) * splashUnits));
}

#endif
