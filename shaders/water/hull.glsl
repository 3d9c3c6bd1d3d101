// An open boat, inside which there is no water.
#ifndef WATER_HULL_GLSL
#define WATER_HULL_GLSL

const int maxHulls = 8;

struct Hull {
    mat3x4 boxFromWorldRows; // its bounds run from 0 to 1
    float layer;             // of its floor's height map
    float rim;               // the height up to which it is hollow, within those bounds
    float rimY;              // of the middle of its rim, in the world
};

uniform sampler2DArray hullFloors; // the height of each model's underside, as a share of its bounds

// Whether a position lies over a hull's floor, with both it and the surface there under the rim.
bool isWithin(Hull hull, vec3 position, float surfaceY) {
    vec3 p = vec4(position, 1.0) * hull.boxFromWorldRows;
    float bottom = textureLod(hullFloors, vec3(p.xz, hull.layer), 0.0).r;
    bool isOverFloor = p.xz == clamp(p.xz, 0.0, 1.0) && p.y > bottom;
    float surfaceInBox = dot(vec4(position.x, surfaceY, position.z, 1.0), hull.boxFromWorldRows[1]);
    return isOverFloor && max(p.y, surfaceInBox) < hull.rim;
}

#endif
