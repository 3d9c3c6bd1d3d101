// Places the square patches of the surface. Their vertices stand still in the world. With distance, every
// other one slides onto its neighbour, so that a patch meets a coarser one exactly (Strugar's CDLOD).

#include "draw/view.glsl"
#include "water/waves.glsl"

layout(constant_id = 4) const int cells = 8; // along a patch
// The patch's corner from the anchor and the side of its cells, all in the finest cells, and then its value.
layout(location = 8) in vec4 instance;
layout(location = 0) out vec3 position;
layout(location = 1) out vec2 rest;
layout(location = 2) flat out float patchValue;

// The morph runs over this part of a level's range. It is over just before the next level begins, at 1.
const float morphStart = 0.865, morphLength = 0.125;
// Beyond the horizon, distances from the focus are multiplied by this.
const float horizonStretch = 100.0;

float focusDistance(vec2 xz) {
    return distance(vec3(xz.x, sea.level, xz.y), sea.focus);
}

// The frame is drawn wholly from above the water or from below, so no wave may cross the eye. This limits the
// height to a cone whose tip is a gap, in metres, short of the eye.
float clearOfTheEye(float height, vec2 xz) {
    const float gap = 0.02, slope = 0.1;
    float eyeHeight = view.eye.y - sea.level;
    float side = eyeHeight < 0.0 ? -1.0 : 1.0;
    return side * min(side * height, abs(eyeHeight) - gap + slope * distance(xz, view.eye.xz));
}

void main() {
    // `precise` makes neighbouring patches compute the same bits for a vertex that they share.
    vec2 cell = vec2(gl_VertexIndex % (cells + 1), gl_VertexIndex / (cells + 1));
    precise vec2 inCells = instance.xy + instance.z * cell;
    float shareOfRange = focusDistance(sea.anchor + sea.cell * inCells) / (sea.finestRange * instance.z);
    inCells -= instance.z * mod(cell, 2.0) * saturate((shareOfRange - morphStart) / morphLength);
    precise vec2 xz = sea.anchor + sea.cell * inCells;

    float fromFocus = focusDistance(xz);
    float cellSize = sea.cell * max(1.5 * fromFocus / sea.finestRange, 1.0); // about that of the cells here
    vec3 displacement = waveDisplacement(xz, cellSize, instance.w);
    displacement *= saturate(2.0 - 2.5 * fromFocus / sea.horizon); // fades from 0.4 to 0.8 of the horizon
    // Lavapipe 22.3 would compile a branch on a uniform anew, and leak, at each draw.
    displacement.y = mix(displacement.y, clearOfTheEye(displacement.y, xz), view.orthographic == 0.0);
    if (fromFocus > sea.horizon) xz = mix(sea.focus.xz, xz, horizonStretch);
    rest = xz;
    patchValue = instance.w;
    position = vec3(xz.x, sea.level, xz.y) + displacement;
    gl_Position = view.clipFromWorld * vec4(position, 1.0);
}
