// One tick of a system in free flight, drawn to the next state.
#define ACCESS readonly
#define VARYING in
#define PACE handed
#include "particles/pace.glsl"

#include "particles/step.glsl"

layout(location = 0) out vec4 place;
layout(location = 1) out vec4 motion;

void main() {
    Leg leg;
    Particle p = setOut(ivec2(gl_FragCoord.xy), leg);
    p = flown(p, leg.field, leg.seconds);
    place = placeOf(p), motion = motionOf(p);
}
