// Samples the ocean over the local field. That stands in for the tile's grids, in shaders that include
// water/splash.glsl and in the dump.

#include "ocean/probe.glsl"

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) writeonly uniform image2D local; // the whole height in metres, and in w the wakes' part of it

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    Window window = ocean.fields[localField].window;
    Place place = moved(window.corner, (vec2(texel) + 0.5) / (float(oceanTexels) * window.scale));
    imageStore(local, texel, vec4(oceanHeight(place), 0, 0, wakesAt(ocean.fieldMask, place).x));
}
