// Finds the motion on the screen of whatever a pixel shows, as if that were water. The waves' motion is
// smooth, so this is drawn at a fraction of the view's size.

#include "taa/motion.glsl"
#include "water/motion_map.glsl"

uniform sampler2D moves, sidewaysDisplacements; // from water/motion_steps.glsl

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel; // of the motion buffer

void main() {
    vec2 pixel = floor(uv * view.size);
    vec3 position = unproject((pixel + 0.5) / view.size, texelFetch(sceneDepth, ivec2(pixel), 0).r);
    // The maps are by rest position. One fixed-point iteration comes close enough to that.
    vec2 rest = position.xz;
    rest -= textureLod(sidewaysDisplacements, placeInGrid(grids.before, rest), 0.0).xy;
    vec3 moved = textureLod(moves, placeInGrid(grids.before, rest), 0.0).xyz;
    vec2 stillPlace = placeOfClip(reprojection.previousFromWorld * vec4(position, 1.0)).xy;
    vec2 truePlace = placeOfClip(reprojection.previousFromWorld * vec4(position - moved, 1.0)).xy;
    texel = vec4(stillPlace - truePlace, grids.reactive, 0.0);
}
