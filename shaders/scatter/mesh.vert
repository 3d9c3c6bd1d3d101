// Projects a mesh onto a raster that has a margin around the view, shifted by this draw's share of a pixel.

#include "draw/attributes.glsl"
#include "draw/view.glsl"
#include "scatter/job.glsl"

void main() {
    passAttributes();
    fragmentUVs = uvs;
    vec4 clip = view.clipFromWorld * vec4(worldPosition(), 1.0);
    clip.xy = (clip.xy * job.size - 2.0 * draw.jitter * clip.w) / (job.size + 2.0 * job.margin);
    gl_Position = clip;
    if (isThin) gl_PointSize = 1.0;
}
