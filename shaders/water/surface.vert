// Places the square patches of the surface. Their vertices stand still in the world. With distance, every
// other one slides onto its neighbour, so that a patch meets a coarser one exactly (Strugar's CDLOD).

#include "draw/view.glsl"
#include "water/surface.glsl"

layout(constant_id = 4) const int cells = 8; // along a patch
layout(location = 8) in vec4 part;           // its corner and the side of a cell, in texels
layout(location = 0) out vec3 position;

float fromFocus(vec2 place) {
    return distance(vec3(place.x, sea.level, place.y), sea.focus);
}

// The picture is wholly from above the water or from below, so a wave gives way to an eye at its level.
float clearOfTheEye(float height, vec2 place) {
    const float gap = 0.02, slope = 0.1;
    float above = view.eye.y - sea.level, side = above < 0.0 ? -1.0 : 1.0;
    return side * min(side * height, abs(above) - gap + slope * distance(place, view.eye.xz));
}

void main() {
    vec2 cell = vec2(gl_VertexIndex % (cells + 1), gl_VertexIndex / (cells + 1));
    precise vec2 texels = part.xy + part.z * cell;
    float coarseness = fromFocus(sea.anchor + sea.texel * texels) / (sea.finest * part.z);
    texels -= part.z * mod(cell, 2.0) * saturate((coarseness - 0.865) / 0.125);
    precise vec2 place = sea.anchor + sea.texel * texels;

    float away = fromFocus(place);
    float height = heightAt(place, log2(max(1.5 * away / sea.finest, 1.0)));
    height *= saturate(2.0 - 2.5 * away / sea.horizon);
    // Lavapipe 22.3 would compile a branch on a uniform anew, and leak, at each draw.
    height = mix(height, clearOfTheEye(height, place), view.orthographic == 0.0);
    if (away > sea.horizon) place = mix(sea.focus.xz, place, 100.0);
    position = vec3(place.x, sea.level + height, place.y);
    gl_Position = view.clipFromWorld * vec4(position, 1.0);
}
