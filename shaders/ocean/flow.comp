// Converts the scene's texture of currents to metres a second, and fades it out at its edges.

layout(local_size_x = 16, local_size_y = 8) in;
uniform sampler2D source;
layout(rg16f) writeonly uniform image2D flow;
layout(push_constant) uniform Conversion {
    vec2 stagger;      // to the faces on which a fluid keeps its velocity, in texture coordinates
    float zero, scale; // the value that stands for no flow, and the metres a second of each 1 more
};

void main() {
    const float fadeTexels = 8.0, fastest = 100.0;
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy), size = imageSize(flow);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size);
    vec2 value = vec2(textureLod(source, uv + vec2(stagger.x, 0), 0.0).x,
                      textureLod(source, uv + vec2(0, stagger.y), 0.0).y);
    ivec2 inside = min(texel, size - 1 - texel);
    vec2 velocity = scale * (value - zero) * smoothstep(0.0, fadeTexels, float(min(inside.x, inside.y)));
    imageStore(flow, texel, clamp(mix(velocity, vec2(0), isnan(velocity)), -fastest, fastest).xyxy);
}
