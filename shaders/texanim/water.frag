// Reads each texel of the water and its neighbours once, for both its normal now and its state a step later.
#include "texanim/fullscreen.glsl"
#include "texanim/normal_map.glsl"
#include "texanim/tile.glsl"
#include "water/solver.glsl"

layout(push_constant) uniform Step {
    Solver solver;
    layout(offset = 32) vec2 scale;
};

layout(location = 1) out vec4 normal;

void main() {
    vec4 around = heightsAround(here());
    result = vec4(stepWater(solver, imageLoad(water, here()).xy, around.x + around.y + around.z + around.w),
                  0.0, 0.0);
    normal = encodedNormal(around, scale);
}
