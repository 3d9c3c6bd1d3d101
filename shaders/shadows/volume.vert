// Makes 24 vertices of each triangle that faces away from the light: the prism of its shadow, less the sides
// that it shares with a neighbour's. Starting from the far side keeps a volume off its own lit surface.

#include "common/math.glsl"
#include "draw/displace.glsl"
#include "draw/instance.glsl"
#include "draw/material_constants.glsl"
#include "draw/view.glsl"
#include "shadows/mask.glsl"

readonly buffer Positions {
    float positions[][3];
};
readonly buffer Normals {
    float normals[][3];
};
readonly buffer Indices {
    uint indices[];
};
readonly buffer Neighbours {
    uint neighbours[]; // the triangle across each edge, laid out as the indices are
};

invariant gl_Position;

const uint noNeighbour = ~0u;

vec3 corner(uint triangle, uint i) {
    uint vertex = mask.baseVertex + indices[mask.firstIndex + 3u * triangle + i % 3u];
    float p[3] = positions[vertex];
    vec3 point = vec3(p[0], p[1], p[2]);
    if (isDisplaced) {
        float n[3] = normals[vertex];
        point = displacedPoint(point, vec3(n[0], n[1], n[2]), false);
    }
    return vec4(point, 1.0) * worldFromMeshRows;
}

// Whether a triangle faces away from the light.
bool casts(uint triangle) {
    vec3 a = corner(triangle, 0u), normal = cross(corner(triangle, 1u) - a, corner(triangle, 2u) - a);
    return dot(normal, mask.light.xyz - a * mask.light.w) * determinant(mat3(worldFromMeshRows)) < 0.0;
}

// Extrudes a position away from the light: past the scene for a sun, and otherwise to infinity.
vec4 farAway(vec3 position) {
    if (mask.light.w == 0.0) return vec4(position - mask.extent * mask.light.xyz, 1.0);
    // An orthographic view has no vanishing point, and not every clipper can reach one that is not there.
    vec3 away = position - mask.light.xyz;
    return mix(vec4(away, 0.0), vec4(position + 4.0 * mask.extent * unit(away), 1.0),
               bvec4(view.orthographic > 0.0));
}

void main() {
    // A prism has four parts of two triangles each: three sides, and the caps.
    uint triangle = gl_VertexIndex / 24;
    uint part = gl_VertexIndex % 24 / 6;
    uint i = gl_VertexIndex % 6;
    bool drawn = casts(triangle);
    bool far;         // whether this vertex is extruded
    uint which;       // of the triangle's corners it comes from
    if (part == 3u) { // the two caps
        far = i >= 3u;
        which = far ? i : 2u - i;
    } else { // the side from one edge, as two triangles
        uint neighbour = neighbours[mask.firstIndex + 3u * triangle + part];
        // A displacement may part neighbours, so each of its prisms is closed by itself.
        drawn = drawn && (isDisplaced || neighbour == noNeighbour || !casts(neighbour));
        far = i == 2u || i >= 4u;
        which = part + uint(i == 1u || i == 2u || i == 4u);
    }
    vec3 position = corner(triangle, which);
    const vec4 offScreen = vec4(2, 2, 0, 1);
    gl_Position = drawn ? view.clipFromWorld * (far ? farAway(position) : vec4(position, 1.0)) : offScreen;
}
