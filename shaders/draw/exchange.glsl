// Where tarn's shaders meet a material's own, user/material.glsl. Package link joins the two.
#ifndef DRAW_EXCHANGE_GLSL
#define DRAW_EXCHANGE_GLSL

// The arguments and the results. Users' compiled shaders have this layout, so add only at the end.
//   0: the position; w is 1 if the question is of the last frame
//   1: the normal
// For a surface there are also:
//   2: the position in the mesh; w becomes 1 if the fragment is discarded
//   3: the colour and the opacity
//   4: the emission
//   5: the texture coordinates, the metalness and the roughness
vec4 tarn_exchange[6];

// The material's shader takes the place of this. tools/shaders keeps the optimiser from inlining it, and its
// one statement keeps the exchange a global.
void tarn_runGuest() {
    tarn_exchange[0].w = 0.0;
}

#endif
