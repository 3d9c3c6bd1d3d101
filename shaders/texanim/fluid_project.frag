// The projection step: subtracts the pressure's gradient from the velocity, which leaves it without
// divergence.
#include "texanim/mac_grid.glsl"
#include "texanim/fullscreen.glsl"

uniform sampler2D pressure;

void main() {
    ivec2 cell = here();
    vec2 gradient = texelOrZero(pressure, cell).r - vec2(texelOrZero(pressure, cell - ivec2(1, 0)).r,
                                                         texelOrZero(pressure, cell - ivec2(0, 1)).r);
    result = vec4((texelFetch(velocity, cell, 0).xy - gradient) * openFaces(cell), 0.0, 0.0);
}
