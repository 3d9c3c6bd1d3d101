// Makes the billboards of particles/draw.vert, and also says how fast each moves.

#define WITH_VELOCITY
#include "particles/draw.vert"
