// Each texel of a system's state is a particle, and lands on its pixel.

#define ACCESS readonly
#include "particles/state.glsl"
#include "scatter/fragment.glsl"

uniform Points {
    vec3 color;
    bool lit;
    vec3 origin; // of the particles, from the camera
    float lag;   // the seconds by which the frame is behind the last tick
} effect;

void main() {
    countFragment();
    Particle p = loadParticle(ivec2(gl_FragCoord.xy));
    vec4 clip = view.clipFromWorld * vec4(effect.origin + p.position - effect.lag * velocityOf(p), 1.0);
    if (p.age - effect.lag >= -1e-6)
        emitDot(clip, effect.color, effect.lit); // if it is alive at the frame's time
}
