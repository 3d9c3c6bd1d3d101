// Keeps the water out of open boats.
#ifndef WATER_HULLS_GLSL
#define WATER_HULLS_GLSL

#include "water/surface.glsl"

layout(constant_id = 5) const int hullCount = 0;

uniform sampler2DArray hullFloors; // the height of each model's underside, as a share of its bounds

// Whether a position lies in a boat that is afloat, between its floor and its rim. The surface over or under
// the position is at the height surfaceY.
bool inDryHull(vec3 position, float surfaceY) {
    bool inside = false;
    for (int i = 0; i < hullCount; i++) {
        vec3 p = vec4(position, 1.0) * sea.hulls[i].boxFromWorldRows;
        float bottom = textureLod(hullFloors, vec3(p.xz, sea.hulls[i].layer), 0.0).r;
        bool isOverFloor = p.xz == clamp(p.xz, 0.0, 1.0) && p.y > bottom;
        float surfaceInBox =
            dot(vec4(position.x, surfaceY, position.z, 1.0), sea.hulls[i].boxFromWorldRows[1]);
        bool isUnderRim = max(p.y, surfaceInBox) < sea.hulls[i].rim;
        // The middle of a wreck's rim is under water, though an end may stand out. A boat on the face of a
        // tall wave is no wreck, though the water at its upper end is higher than that.
        bool isAfloat = sea.hulls[i].rimY + sea.crest > min(surfaceY, sea.level);
        inside = inside || (isOverFloor && isUnderRim && isAfloat);
    }
    return inside;
}

#endif
