// Lays the scene's barrier texture over the barrier mask: its height in blue, in metres, and its strength in
// alpha.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 barrier;

uniform sampler2D shore;
layout(push_constant) uniform Placement {
    vec2 offset, scale; // from the local field's texture coordinates to the shore's
    float height;       // metres, where red is 1
};

void main() {
    vec2 shoreUV = offset + scale * uv;
    vec2 texel = textureLod(shore, shoreUV, 0.0).rg;
    bool inside = shoreUV == clamp(shoreUV, 0.0, 1.0);
    barrier = inside ? vec4(0, 0, height * texel.r, clamp(texel.g, 0.0, 1.0)) : vec4(0);
}
