// Lays a texture of barriers over the local field.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 barrier;

uniform sampler2D shore;
layout(push_constant) uniform Placing {
    vec2 offset, scale;
    float height;
};

void main() {
    vec2 place = offset + scale * uv;
    vec2 texel = textureLod(shore, place, 0.0).rg;
    bool inside = place == clamp(place, 0.0, 1.0);
    barrier = inside ? vec4(0, 0, height * texel.r, clamp(texel.g, 0.0, 1.0)) : vec4(0);
}
