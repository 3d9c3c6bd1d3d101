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

invariant gl_Position; // the pass that finds the first crossing must agree with the one that shades it

// The morph runs over this part of a level's range. It is over just before the next level begins, at 1.
const float morphStart = 0.865, morphLength = 0.125;
// Beyond the horizon, distances from the focus are multiplied by this.
const float horizonStretch = 100.0;

float focusDistance(vec2 xz) {
    return distance(vec3(xz.x, sea.level, xz.y), sea.focus);
}

// The size of cell for which the waves are filtered, at a distance from the focus: about that of the cells
// there. Far away, tall waves hide one another, and filtering them out would leave a flat band under the
// horizon. So their filter grows more slowly than the cells, whose vertices then get heights of about the
// right spread.
float filterSize(float fromFocus) {
    float size = sea.cell * max(1.5 * fromFocus / sea.finestRange, 1.0);
    if (!hasTallWaves) return size;
    float keepsTallWaves = max(2.0 * sea.crest, 4.0 * sea.cell);
    return min(size, keepsTallWaves * sqrt(sqrt(size / keepsTallWaves)));
}

void main() {
    // `precise` makes neighbouring patches compute the same bits for a vertex that they share.
    vec2 cell = vec2(gl_VertexIndex % (cells + 1), gl_VertexIndex / (cells + 1));
    precise vec2 inCells = instance.xy + instance.z * cell;
    float shareOfRange = focusDistance(sea.anchor + sea.cell * inCells) / (sea.finestRange * instance.z);
    inCells -= instance.z * mod(cell, 2.0) * saturate((shareOfRange - morphStart) / morphLength);
    precise vec2 xz = sea.anchor + sea.cell * inCells;

    float fromFocus = focusDistance(xz);
    vec3 displacement = waveDisplacement(xz, filterSize(fromFocus), instance.w);
    displacement *= saturate(2.0 - 2.5 * fromFocus / sea.horizon); // fades from 0.4 to 0.8 of the horizon
    if (fromFocus > sea.horizon) xz = mix(sea.focus.xz, xz, horizonStretch);
    rest = xz;
    patchValue = instance.w;
    position = vec3(xz.x, calmLevel(xz, instance.w), xz.y) + displacement;
    gl_Position = view.clipFromWorld * vec4(position, 1.0);
}
