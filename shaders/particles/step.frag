// One tick of a system in free flight, drawn to the next state.
#define ACCESS readonly
#define VARYING in
#define SETTINGS flatSettings
#include "particles/flat_settings.glsl"

#include "particles/step.glsl"

layout(location = 0) out vec4 place;
layout(location = 1) out vec4 motion;

void main() {
    Flight flight;
    Particle p = beginTick(ivec2(gl_FragCoord.xy), flight);
    p = integrate(p, flight.field, flight.seconds);
    place = packPlace(p);
    motion = packMotion(p);
}
