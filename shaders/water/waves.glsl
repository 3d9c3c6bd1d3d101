// What drawing asks of a source of waves. A source, such as water/tile_waves.glsl, defines these functions,
// and each of its entry points includes it and then one of the shared bodies. It has one uniform block, five
// samplers and specialisation constant 7 to itself.
//
// Positions are in metres from the view's origin. A rest position is the x and z that a piece of the surface
// has in a calm. A patch's value is the one that the source chose for it on the host. A source that samples
// with implicit derivatives does so only in waveCurvature and waveDetail, which only fragment shaders call.
#ifndef WATER_WAVES_GLSL
#define WATER_WAVES_GLSL

#include "water/surface.glsl"

uniform sampler2D foamTexture; // red is high on the walls between bubbles

// Foam repeats after this many repeats of its texture, so foamUV may be wrapped only by multiples of this.
const float foamWrap = 16.0;

// The surface at one fragment.
struct WaveDetail {
    vec2 slope;       // of the height, along the world's x and z
    float height;     // metres above where it would lie in a calm
    float roughness;  // what the waves that are too small for the pixel add to that of calm water, up to 0.5
    float crest;      // about -0.3 in a trough, 0 at the level and 0.7 on a steep crest
    float foam;       // the amount, from 0 to 1, which the foam texture turns into coverage
    float bubbles;    // under the surface, from 0 to 1; they make the water paler
    vec2 foamUV;      // in repeats of the foam texture
    float shoreFoam;  // the amount of foam where the surface meets an object
    float shoreWidth; // metres over which that fades
};

// The y of a patch's own surface in a calm. A pond's or a river's is not sea.level.
float calmLevel(vec2 rest, float patchValue);

// Whether a point of a patch lies outside its water's outline, or inside that of other water.
bool isBeyondOutline(vec2 xz, float patchValue);

// How far the waves move a vertex from its rest position, without those too short for cells of a size in
// metres. Two patches that share a vertex must get the same bits, whatever their values.
vec3 waveDisplacement(vec2 rest, float cellSize, float patchValue);

// The height of the displaced surface above sea.level, over a point.
float waveHeight(vec2 xz);

// The Laplacian of that height, per metre, which focuses caustics.
float waveCurvature(vec2 xz);

// The surface at a fragment, whose pixel covers about so many metres of it.
WaveDetail waveDetail(vec3 position, vec2 rest, float pixelSize, float patchValue);

#endif
