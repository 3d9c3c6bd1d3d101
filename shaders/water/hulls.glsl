// Keeps the water out of open boats.
#ifndef WATER_HULLS_GLSL
#define WATER_HULLS_GLSL

#include "water/surface.glsl"

layout(constant_id = 5) const int hullCount = 0;

// Whether a position lies in a boat that is afloat, between its floor and its rim. The surface over or under
// the position is at the height surfaceY.
bool inDryHull(vec3 position, float surfaceY) {
    bool inside = false;
    for (int i = 0; i < hullCount; i++) {
        // The middle of a wreck's rim is under water, though an end may stand out. A boat on the face of a
        // tall wave is no wreck, though the water at its upper end is higher than that.
        bool isAfloat = sea.hulls[i].rimY + sea.crest > min(surfaceY, sea.level);
        inside = (isWithin(sea.hulls[i], position, surfaceY) && isAfloat) || inside;
    }
    return inside;
}

#endif
