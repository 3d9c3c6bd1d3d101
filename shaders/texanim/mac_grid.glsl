// The fluid's staggered (MAC) grid. A texel of velocity holds the flow across its left face (x) and its top
// face (y), in texels a tick. Nothing crosses the edges of the grid, or a face of a solid cell.
#ifndef TEXANIM_MAC_GRID_GLSL
#define TEXANIM_MAC_GRID_GLSL

uniform sampler2D velocity;
uniform sampler2D open; // 1 for fluid, 0 for solid

// A texel, or zeros beyond the edges.
vec4 texelOrZero(sampler2D image, ivec2 cell) {
    ivec2 nearest = clamp(cell, ivec2(0), textureSize(image, 0) - 1);
    return texelFetch(image, nearest, 0) * float(nearest == cell);
}

// 1 for each of a cell's left and top faces that fluid can cross.
vec2 openFaces(ivec2 cell) {
    return texelOrZero(open, cell).r *
           vec2(texelOrZero(open, cell - ivec2(1, 0)).r, texelOrZero(open, cell - ivec2(0, 1)).r);
}

// The flow across a cell's left, top, right and bottom faces.
vec4 faceVelocities(ivec2 cell) {
    return vec4(texelOrZero(velocity, cell).xy, texelOrZero(velocity, cell + ivec2(1, 0)).x,
                texelOrZero(velocity, cell + ivec2(0, 1)).y);
}

vec2 centreVelocity(ivec2 cell) {
    vec4 faces = faceVelocities(cell);
    return 0.5 * (faces.xy + faces.zw);
}

#endif
