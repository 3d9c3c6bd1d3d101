// A quad around each stamp.
#version 460

layout(location = 8) in vec4 place; // centre and radii, in texture coordinates
layout(location = 9) in vec4 form;  // depth, shape, seed

layout(location = 0) out vec2 local; // -1 to 1
layout(location = 1) flat out vec3 stamp;

void main() {
    local = 2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0;
    stamp = form.xyz;
    gl_Position = vec4(2.0 * (place.xy + local * place.zw) - 1.0, 0.0, 1.0);
}
