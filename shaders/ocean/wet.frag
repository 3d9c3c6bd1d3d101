// Darkens the shore up to the height that the waves have lately reached. It multiplies the opaque scene.

#include "draw/view.glsl"
#include "ocean/maps.glsl"

uniform sampler2D sceneDepth;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 tint;

void main() {
    const float wetAlbedo = 0.55; // as a share of the dry one
    float depth = textureLod(sceneDepth, uv, 0.0).r;
    vec3 position = unproject(uv, depth);
    Place place = placeOf(position.xz);
    float reached = surfAt(place).x;
    float blur = 0.02 + 0.5 * reached; // metres; the highest part dries first
    float wetness =
        1.0 - smoothstep(reached - 0.5 * blur, reached + 0.5 * blur, position.y - ocean.levelInView);
    // Under the water it fades out with the shallows, so that the bed shows no edge of the map.
    wetness *=
        smoothstep(0.0, 0.5, shelterAt(-1, place).shallowness) * float(depth > 0.0 && ocean.seaLevel == 0.0);
    tint = vec4(vec3(mix(1.0, wetAlbedo, wetness)), 1.0);
}
