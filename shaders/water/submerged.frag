// Dims the scene for an eye under the water. The surface is drawn over this.

#include "water/depths.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec3 start = unproject(uv, 1.0), seen = sceneAt(uv);
    if (shown != showLit || start.y > sea.level + heightAt(start.xz, 0.0)) discard;
    vec3 sunk = exp(-sea.absorption * max(sea.level - seen.y, 0.0));
    result = vec4(throughWater(sceneColorAt(uv) * sunk, distance(start, seen), daylight()), 1);
}
