// Applies caustics and the water's absorption to the opaque scene, in the pixels whose rays start in water.
// The surface is drawn over this.

#include "water/behind.glsl"
#include "water/caustics.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

uniform sampler2D waterline; // from water/waterline.frag

void main() {
    const float deepest = 1e3; // metres
    vec3 seen = scenePositionAt(uv);
    vec3 light = daylight();
    vec3 color = unfoggedColorAt(uv, seen, lighting.waterColor * light) * downwelling(seen);
    if (hasCaustics) {
        float depth = clamp(sea.level + waveHeight(seen.xz) - seen.y, 0.0, deepest);
        color *= mix(1.0, causticGain(seen, depth), hasAnyLight() && sceneDepthAt(uv) > 0.0);
    }
    result = vec4(fitHalf(throughWater(color, distance(unproject(uv, 1.0), seen), light)), 1);
    // Discarding comes last, as derivatives are undefined after it.
    if (shown != showLit || texelFetch(waterline, ivec2(gl_FragCoord.xy), 0).r <= 0.0) discard;
}
