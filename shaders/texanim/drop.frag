// A drop on the water: a raised-cosine dent, added to the height. It adds zero to the normal map, the second
// target.

layout(location = 0) in vec2 local;      // -1 to 1
layout(location = 1) flat in vec3 stamp; // depth, shape, seed
layout(location = 0) out vec4 added;
layout(location = 1) out vec4 nothing;

void main() {
    added = vec4(-stamp.x * (0.5 + 0.5 * cos(3.14159265 * min(length(local), 1.0))), 0.0, 0.0, 0.0);
    nothing = vec4(0.0);
}
