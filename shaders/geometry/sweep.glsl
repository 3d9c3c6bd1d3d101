// Finds the first triangle in the way of a moving point, from either side. Hierarchy.Uses feeds it.
//
// Times run from 0 to 1 through the tick. A tree is in depth-first order, two texels a node: the low corner
// and the node after its subtree, then the high corner and its leaf. -1 stands for none. Those skip links let
// it be walked with no stack (Smits 1998). A skin is the gap that a point keeps from a surface, in metres.
#ifndef GEOMETRY_SWEEP_GLSL
#define GEOMETRY_SWEEP_GLSL

#include "common/math.glsl"
#include "geometry/table.glsl"

layout(constant_id = 7) const uint colliderKinds = 0u;
const bool anyDeforms = (colliderKinds & 1u) != 0u;
const bool anyTerrain = (colliderKinds & 2u) != 0u;

layout(rgba32f) readonly uniform image2D colliders; // the tree of instances, whose leaves point into it
layout(rgba32f) readonly uniform image2D meshNodes;
layout(rgba32f) readonly uniform image2D meshCorners;
layout(rgba32f) readonly uniform image2D formerCorners; // of meshes that deform, at time 0

struct Hit {
    bool found;
    float share;      // of the path that was covered
    vec3 point;       // a skin's depth short of the triangle
    vec3 normal;      // on the path's side
    vec3 finalNormal; // at time 1
    vec3 drift;       // how far the surface moves in a whole tick
    float shortfall;  // how far the point must rise to be clear of the skin
    uint object;
};

// A straight move, and the times at which it starts and ends.
struct Path {
    vec3 from, to;
    vec2 times;
};

// A path as boxes are tested against it.
struct Ray {
    vec3 from, inverseDirection, margin;
};

Ray rayAlong(vec3 from, vec3 to, vec3 margin) {
    const vec3 tiny = vec3(1e-20); // in place of 0, whose inverse would make NaNs
    vec3 direction = to - from;
    return Ray(from, 1.0 / mix(direction, tiny, lessThan(abs(direction), tiny)), margin);
}

// Steps past a node, and returns its leaf if it has one that the ray meets before a share of its length.
// The box is tested by its slabs (Kay and Kajiya 1986).
int visit(inout int node, vec4 low, vec4 high, Ray ray, float share) {
    vec3 a = (low.xyz - ray.margin - ray.from) * ray.inverseDirection;
    vec3 b = (high.xyz + ray.margin - ray.from) * ray.inverseDirection;
    vec3 enters = min(a, b), leaves = max(a, b);
    float enter = max(max(enters.x, enters.y), max(enters.z, 0.0));
    float leave = min(min(leaves.x, leaves.y), min(leaves.z, share));
    bool met = enter <= leave;
    bool descends = met && high.w < 0.0;
    node = descends ? node + 1 : int(low.w);
    return met ? int(high.w) : -1;
}

// Loops whose lanes leave at different turns test at the top. After a do-while, lavapipe 22 gives the lanes
// that left early whatever their masked loads made of the last turn.
#define FIND_LEAF(leaf, tree, node, ray, share)                                                              \
    for (leaf = -1; leaf < 0 && node >= 0;) {                                                                \
        ivec2 at = texelOf(2 * node);                                                                        \
        leaf = visit(node, imageLoad(tree, at), imageLoad(tree, at + ivec2(1, 0)), ray, share);              \
    }

#define LOAD_THREE(image, first)                                                                             \
    mat3x4(imageLoad(image, texelOf(first)), imageLoad(image, texelOf(first + 1)),                           \
           imageLoad(image, texelOf(first + 2)))

vec3 normalOf(mat3 corners) {
    return unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
}

// How far a point is inside each edge of a triangle, and above its plane.
vec4 measure(vec3 point, mat3 corners, vec3 normal) {
    return vec4(dot(point - corners[1], cross(normal, unit(corners[2] - corners[1]))),
                dot(point - corners[2], cross(normal, unit(corners[0] - corners[2]))),
                dot(point - corners[0], cross(normal, unit(corners[1] - corners[0]))),
                dot(point - corners[0], normal));
}

// A deforming triangle at a time.
mat3 between(mat3 former, mat3 corners, float time) {
    return anyDeforms ? corners + (former - corners) * (1.0 - time) : corners;
}

// A path that would end within three quarters of a skin stops a whole skin away. The gap between the two
// lets a point slide along a surface without striking it again.
bool sweepTriangle(inout Hit hit, Path path, mat3 former, mat3 corners, float skin, float rounding) {
    mat3 first = between(former, corners, path.times.x), last = between(former, corners, path.times.y);
    vec3 firstNormal = normalOf(first), lastNormal = normalOf(last);
    vec4 start = measure(path.from, first, firstNormal), end = measure(path.to, last, lastNormal);
    float side = start.w < 0.0 ? -1.0 : 1.0;
    float height = side * start.w;
    float descent = height - side * end.w;
    if (descent <= 0.0 || side * end.w >= 0.75 * skin) return false;

    float clearance = 0.75 * skin + 0.2 * rounding; // enough that rounding cannot make a slide strike again
    // Edges overlap by less than the skin, so that nothing slips between two, yet a point can slide over one.
    float overlap = 0.4 * skin;
    if (anyDeforms) overlap += 0.25 * distance(firstNormal, lastNormal) * distance(start, end);
    float share = saturate((height - skin) / descent);
    vec4 stop = mix(start, end, share);
    vec4 crossing = mix(start, end, saturate(height / descent));
    bool inside =
        all(greaterThan(stop.xyz, vec3(-overlap))) || all(greaterThan(crossing.xyz, vec3(-overlap)));
    if (!inside || hit.found && share >= hit.share) return false;

    hit = Hit(true, share, path.from + share * (path.to - path.from), side * firstNormal,
              side * normalOf(corners), vec3(0), max(clearance - height, 0.0), 0u);
    // The point of a deforming triangle moves as its corners do, weighed by the areas opposite them.
    if (anyDeforms && former != corners) {
        mat3 now = between(former, corners, mix(path.times.x, path.times.y, share));
        vec3 normal = normalOf(now);
        vec3 edges = vec3(distance(now[1], now[2]), distance(now[2], now[0]), distance(now[0], now[1]));
        vec3 areas = max(stop.xyz, 1e-12) * edges;
        hit.point += normal * (stop.w - dot(hit.point - now[0], normal));
        hit.normal = side * normal;
        hit.drift = (corners - former) * areas / (areas.x + areas.y + areas.z);
    }
    return true;
}

// A point of an instance at time 1 was displaced by `past` at time 0. This undoes what is left of that.
vec3 carriedToEnd(vec3 point, mat4x3 past, float time) {
    mat4x3 left = past * (1.0 - time);
    return inverse(mat3(1) + mat3(left)) * (point - left[3]);
}

// A triangle's corners in the world.
mat3 placed(mat4x3 worldFromMesh, mat3x4 corners) {
    return worldFromMesh * mat3x4(vec4(corners[0].xyz, 1), vec4(corners[1].xyz, 1), vec4(corners[2].xyz, 1));
}

// A vertex of a terrain, in its own space. Its heights lie four to a texel of meshNodes, from one of them on.
vec4 terrainVertex(int firstTexel, ivec2 cells, ivec2 vertex) {
    int index = vertex.y * (cells.x + 1) + vertex.x;
    vec4 four = imageLoad(meshNodes, texelOf(firstTexel + index / 4));
    vec2 place = vec2(vertex) / vec2(cells) - 0.5;
    return vec4(place.x, four[index % 4], place.y, 1);
}

// The first and the last cell, along one axis of a terrain, that lie within a margin of an interval. All is
// in cells. If there is none, the first is the greater.
ivec2 cellsNear(vec2 ends, float margin, int cells) {
    float low = clamp(min(ends.x, ends.y) - margin, 0.0, float(cells));
    float high = clamp(max(ends.x, ends.y) + margin, -1.0, float(cells - 1));
    return ivec2(floor(low), floor(high));
}

// Tests the cells of a terrain that lie under a path, row by row. `from`, `to` and the margin are in the
// terrain's own space. Its first texel has the columns and rows of cells, and its heights follow.
bool sweepTerrain(inout Hit hit, Path path, mat4x3 worldFromMesh, vec3 from, vec3 to, vec3 margin,
                  int firstTexel, float skin, float rounding) {
    ivec2 cells = ivec2(imageLoad(meshNodes, texelOf(firstTexel)).xy);
    vec3 scale = vec3(cells.x, 1, cells.y), corner = vec3(-0.5, 0, -0.5);
    from = (from - corner) * scale;
    to = (to - corner) * scale;
    margin *= scale;
    Ray ray = rayAlong(from, to, margin);
    bool struck = false;
    ivec2 rows = cellsNear(vec2(from.z, to.z), margin.z, cells.y);
    for (int row = rows.x; row <= rows.y; row++) {
        // The shares of the path at which it comes near the row, and leaves it.
        vec2 borders = float(row) + vec2(-margin.z, 1.0 + margin.z);
        vec2 shares = clamp((borders - from.z) * ray.inverseDirection.z, 0.0, 1.0);
        ivec2 columns = cellsNear(from.x + shares * (to.x - from.x), margin.x, cells.x);
        float lowest = min(mix(from.y, to.y, shares.x), mix(from.y, to.y, shares.y)) - margin.y;
        // A cell's two triangles share the diagonal from its corner at -X and +Z.
        for (int triangle = 2 * columns.x; triangle < 2 * columns.y + 2; triangle++) {
            ivec2 cell = ivec2(triangle / 2, row);
            mat3x4 own = mat3x4(terrainVertex(firstTexel + 1, cells, cell + triangle % 2),
                                terrainVertex(firstTexel + 1, cells, cell + ivec2(0, 1)),
                                terrainVertex(firstTexel + 1, cells, cell + ivec2(1, 0)));
            if (max(max(own[0].y, own[1].y), own[2].y) >= lowest) {
                mat3 corners = worldFromMesh * own;
                struck = sweepTriangle(hit, path, corners, corners, skin, rounding) || struck;
            }
        }
    }
    return struck;
}

// The path is bent so that the instance can be taken as standing still, where the tick leaves it.
void sweepInstance(inout Hit hit, Path path, int record, float thickness) {
    mat4x3 worldFromMesh = transpose(LOAD_THREE(colliders, record));
    mat4x3 past = transpose(LOAD_THREE(colliders, record + 3));
    vec4 numbers = imageLoad(colliders, texelOf(record + 6));
    int root = int(numbers.x);
    float leastSkin = numbers.y;
    uint object = uint(numbers.z);
    int firstFormer = int(numbers.w); // its first triangle in formerCorners; or -1, or -2 for a terrain
    int formerShift = firstFormer - root / 2; // a mesh has two nodes for each triangle
    float skin = max(leastSkin, thickness);
    path.from = carriedToEnd(path.from, past, path.times.x);
    path.to = carriedToEnd(path.to, past, path.times.y);

    mat3 meshFromWorld = inverse(mat3(worldFromMesh));
    vec3 from = meshFromWorld * (path.from - worldFromMesh[3]);
    vec3 to = meshFromWorld * (path.to - worldFromMesh[3]);
    vec3 unitsPerMetre = abs(meshFromWorld[0]) + abs(meshFromWorld[1]) + abs(meshFromWorld[2]); // at most
    Ray ray = rayAlong(from, to, 1.5 * skin * unitsPerMetre);
    bool struck = false;
    int node = root, leaf;
    if (anyTerrain && firstFormer == -2) {
        struck = sweepTerrain(hit, path, worldFromMesh, from, to, ray.margin, 2 * root, skin, leastSkin);
        node = -1;
    }
    while (node >= 0) {
        FIND_LEAF(leaf, meshNodes, node, ray, hit.share);
        if (leaf >= 0) {
            mat3 corners = placed(worldFromMesh, LOAD_THREE(meshCorners, 3 * leaf));
            mat3 former = corners;
            if (anyDeforms && firstFormer >= 0)
                former = placed(worldFromMesh, LOAD_THREE(formerCorners, 3 * (leaf + formerShift)));
            struck = sweepTriangle(hit, path, former, corners, skin, leastSkin) || struck;
        }
    }

    if (struck) { // carry the hit back to where the instance was at its time
        float left = 1.0 - mix(path.times.x, path.times.y, hit.share);
        vec3 back = past * vec4(hit.point, 1.0);
        hit.point += left * back;
        hit.drift -= back;
        hit.normal = unit(hit.normal * inverse(mat3(1) + left * mat3(past)));
        hit.object = object;
    }
}

// Thickness keeps the point further from surfaces than rounding alone requires.
Hit sweep(Path path, float thickness) {
    Hit hit = Hit(false, 1.0, path.to, vec3(0), vec3(0), vec3(0), 0.0, 0u);
    Ray ray = rayAlong(path.from, path.to, vec3(1.5 * thickness));
    int node = 0, leaf;
    while (node >= 0) {
        FIND_LEAF(leaf, colliders, node, ray, hit.share);
        if (leaf >= 0) sweepInstance(hit, path, leaf, thickness);
    }
    return hit;
}

// The part of a vector that lies along a surface.
vec3 along(vec3 v, vec3 normal) {
    return v - normal * dot(v, normal);
}

// A sliding velocity after friction has taken some speed from it.
vec3 slowed(vec3 sliding, float loss) {
    return sliding * max(1.0 - loss / max(length(sliding), 1e-20), 0.0);
}

#endif
