// Long lists are kept in the rows of images, which software drivers read several times faster than buffers.
#ifndef GEOMETRY_TABLE_GLSL
#define GEOMETRY_TABLE_GLSL

const int tableBits = 11; // a row has 2,048 texels

ivec2 texelOf(int index) {
    return ivec2(index & ((1 << tableBits) - 1), index >> tableBits);
}

int indexOf(ivec2 texel) {
    return texel.y << tableBits | texel.x;
}

#endif
