// Directions through the texels of a cube map.
#ifndef LIT_CUBE_GLSL
#define LIT_CUBE_GLSL

// The point of the cube from -1 to 1 at a place on a face, in texels of which a side has `size`.
vec3 cubePoint(vec2 place, uint face, float size) {
    vec2 p = 2.0 * place / size - 1.0;
    float side = (face & 1u) == 0u ? 1.0 : -1.0;
    if (face < 2u) return vec3(side, -p.y, -side * p.x);
    if (face < 4u) return vec3(p.x, side, side * p.y);
    return vec3(side * p.x, -p.y, side);
}

#endif
