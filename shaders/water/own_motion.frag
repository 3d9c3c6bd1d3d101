// Writes the motion buffer wherever the water was drawn over the opaque scene.

#include "taa/motion.glsl"
#include "water/motion_map.glsl"

layout(constant_id = 0) const bool movesSideways = false;

uniform sampler2D opaqueDepth;
uniform sampler2D moves, sidewaysDisplacements; // from water/motion_steps.glsl

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(sceneDepth, pixel, 0).r;
    if (depth <= texelFetch(opaqueDepth, pixel, 0).r) discard;
    vec3 position = unproject(uv, depth);
    // The maps are by rest position. One fixed-point iteration comes close enough to that.
    vec2 rest = position.xz;
    if (movesSideways) rest -= textureLod(sidewaysDisplacements, placeInGrid(grids.before, rest), 0.0).xy;
    vec3 moved = textureLod(moves, placeInGrid(grids.before, rest), 0.0).xyz;
    vec2 stillPlace = placeOfClip(reprojection.previousFromWorld * vec4(position, 1.0)).xy;
    vec2 truePlace = placeOfClip(reprojection.previousFromWorld * vec4(position - moved, 1.0)).xy;
    texel = vec4(stillPlace - truePlace, grids.reactive, 0.0);
}
