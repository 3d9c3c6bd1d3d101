// One wake field, in one tick (Tessendorf 2014, eWave). With h the height and φ the velocity potential, the
// complex field z = h + i ω φ / g obeys dz/dt = -i ω z in each Fourier mode, which a tick solves exactly.
//
// A texel holds z in metres, foam from 0 to 1, and the height of the tick before. The field is a window that
// wraps round its image, so moving it moves no texel.
#ifndef OCEAN_WAKE_GLSL
#define OCEAN_WAKE_GLSL

layout(push_constant) uniform Wake {
    ivec2 scroll;       // the texel at the window's corner
    ivec2 shift;        // texels that the window has moved in this tick
    int index;          // among the ocean's fields
    float texel;        // metres
    float seconds;      // of a tick
    float depth;        // metres
    float damping;      // the rate at which all waves die, per second
    float shortDamping; // and that of the shortest, beyond it
    float spongeRate;   // and that at the window's edge; 0 if the field repeats
    float foamKept;     // the share that a tick keeps
} wake;

#endif
