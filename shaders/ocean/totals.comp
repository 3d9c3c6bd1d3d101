// Fills the dump of the local field: the whole height, and the ambient waves' part of it.

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) readonly uniform image2D local; // see ocean/local.comp
layout(rg32f) writeonly uniform image2D totals;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec4 heights = imageLoad(local, texel);
    imageStore(totals, texel, vec4(heights.x, heights.x - heights.w, 0, 0));
}
