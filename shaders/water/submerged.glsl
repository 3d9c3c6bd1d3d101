// Applies the water's absorption to the whole scene, for an eye under water. The surface is drawn over this.

#include "water/absorption.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec3 nearPoint = unproject(uv, 1.0); // on the near plane
    vec3 seen = scenePositionAt(uv);
    if (shown != showLit || nearPoint.y > sea.level + waveHeight(nearPoint.xz)) discard;
    // The scene was lit as if in air, so first take off what its light lost on the way down.
    vec3 downwelling = exp(-sea.absorption * max(sea.level - seen.y, 0.0));
    result = vec4(throughWater(sceneColorAt(uv) * downwelling, distance(nearPoint, seen), daylight()), 1);
}
