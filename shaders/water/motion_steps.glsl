// Finds how far the waves have moved the surface since the last frame, and keeps their displacement for the
// next. That is far less to keep than the waves' own maps. The entry point defines patchValueAt.

#include "water/motion_map.glsl"

uniform sampler2D lastDisplacements;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 displacement; // on this frame's grid
layout(location = 1) out vec4 travel;       // these two are on the last frame's
layout(location = 2) out vec2 sideways;     // the horizontal displacement

vec3 displacementIn(vec4 grid) {
    vec2 rest = restInGrid(grid, uv);
    float texelSize =
        (distance(rest, grid.xy) + grid.z) * gridRange / float(textureSize(lastDisplacements, 0).y);
    return waveDisplacement(rest, texelSize, patchValueAt(rest));
}

void main() {
    displacement = vec4(displacementIn(grids.now), 0.0);
    vec3 now = displacementIn(grids.before);
    vec3 before = texelFetch(lastDisplacements, ivec2(gl_FragCoord.xy), 0).xyz;
    float fade = saturate(8.0 * (1.0 - uv.y)); // to nothing at the rim, which stands for all that lies beyond
    travel = vec4(grids.hasBefore ? fade * (now - before) : vec3(0), 0.0);
    sideways = now.xz;
}
