// A quad around each stamp.

layout(location = 8) in vec4 bounds;   // centre and radii, in texture coordinates
layout(location = 9) in vec4 settings; // depth, shape, seed

layout(location = 0) out vec2 local; // -1 to 1
layout(location = 1) flat out vec3 stamp;

void main() {
    local = 2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0;
    stamp = settings.xyz;
    gl_Position = vec4(2.0 * (bounds.xy + local * bounds.zw) - 1.0, 0.0, 1.0);
}
