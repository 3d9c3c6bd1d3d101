// What comes before a user's shader that moves the fragments of an object.
#include "scatter/reserve.glsl"

#include "scatter/mesh.glsl"
#include "scatter/user.glsl"
