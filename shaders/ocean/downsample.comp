// Fills one mip level of every layer from the level above, with a box filter.

layout(local_size_x = 8, local_size_y = 8) in;
uniform sampler2DArray finer;
layout(rgba16f) writeonly uniform image2DArray coarser;

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    ivec2 size = imageSize(coarser).xy;
    if (any(greaterThanEqual(texel.xy, size))) return;
    imageStore(coarser, texel, textureLod(finer, vec3((vec2(texel.xy) + 0.5) / vec2(size), texel.z), 0.0));
}
