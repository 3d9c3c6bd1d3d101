// Draws a band one texel wide where each triangle cuts the water, so that no wall is too thin to stop waves.
// It takes six vertices for each triangle, and fetches the mesh itself.

#include "water/top_down.glsl"

readonly buffer Positions {
    float positions[][3];
};
readonly buffer Indices {
    uint indices[];
};

vec3 cornerOf(uint triangle, uint corner) {
    uint i = baseVertex + indices[firstIndex + 3u * triangle + corner];
    return inField(vec3(positions[i][0], positions[i][1], positions[i][2]));
}

// Whether an edge passes through the water's level.
bool crosses(vec3 a, vec3 b) {
    return (a.y > 0.0) != (b.y > 0.0);
}

// Where it does.
vec2 crossing(vec3 a, vec3 b) {
    return mix(a.xz, b.xz, a.y / (a.y - b.y));
}

void main() {
    uint triangle = uint(gl_VertexIndex) / 6u, vertex = uint(gl_VertexIndex) % 6u;
    vec3 a = cornerOf(triangle, 0u), b = cornerOf(triangle, 1u), c = cornerOf(triangle, 2u);
    gl_Position = vec4(2, 2, 0, 1); // outside the view
    if (!crosses(a, b) && !crosses(b, c)) return;
    vec2 from = crosses(a, b) ? crossing(a, b) : crossing(b, c);
    vec2 to = crosses(c, a) ? crossing(c, a) : crossing(b, c);
    const float overlap = 1.02; // so that rounding leaves no gap
    vec2 along = overlap * halfTexel * (distance(from, to) > 1e-9 ? normalize(to - from) : vec2(1, 0));
    // The corners of a quad's two triangles.
    bool atEnd = (vertex & 1u) != 0u;
    bool onLeft = vertex >= 2u && vertex <= 4u;
    gl_Position.xy = (atEnd ? to + along : from - along) + (onLeft ? 1.0 : -1.0) * vec2(-along.y, along.x);
}
