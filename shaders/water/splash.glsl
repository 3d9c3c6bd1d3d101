// Lets a compute shader of a tick read the water's height, and splash. Sea.SplashUses feeds it.
//
// Positions are in metres along the world's axes, relative to the origin that was given to SplashUses.
// So is the height that comes back.
#ifndef WATER_SPLASH_GLSL
#define WATER_SPLASH_GLSL

#include "water/probe.glsl"

uniform Splash {
    vec2 inTile, inLocal; // where the origin lies, in texels
    float level;          // metres above the origin
} splashFrame;

layout(r32i) uniform iimage2D waterSplashes; // this tick's dents, in splashUnits

// The height of the water at rest, which costs no loads.
float waterLevel() {
    return splashFrame.level;
}

// The height of the surface over a position, as this tick leaves it.
float waterHeight(vec3 position) {
    vec2 texels = position.xz / field.texel;
    return splashFrame.level + tileStateAt(mod(splashFrame.inTile + texels, float(field.tileSize))).x +
           localStateAt(splashFrame.inLocal + texels).x;
}

// Dents the water by a volume, in cubic metres, at the start of the next tick, and leaves a little foam.
// A drop of spray is about 1e-4. Outside the local field it does nothing.
void splash(vec3 position, float volume) {
    vec2 inLocal = splashFrame.inLocal + position.xz / field.texel;
    float depth = volume / (field.texel * field.texel);
    if (all(greaterThanEqual(inLocal, vec2(0))) && all(lessThan(inLocal, vec2(field.localSize))) &&
        depth > 0.0)
        imageAtomicAdd(waterSplashes, ivec2(inLocal), int(min(depth, 1.0) * splashUnits));
}

#endif
