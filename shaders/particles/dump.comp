// Lists position, velocity and age in the world.
#define ACCESS readonly
#include "particles/state.glsl"

layout(local_size_x = 128) in;

writeonly buffer Rows {
    float rows[][7];
};

layout(push_constant) uniform Frame {
    vec3 origin;
} frame;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (indexOf(texel) >= rows.length()) return;
    Particle p = loadParticle(texel);
    vec3 x = frame.origin + p.position;
    vec3 v = velocityOf(p);
    rows[indexOf(texel)] = float[7](x.x, x.y, x.z, v.x, v.y, v.z, p.age);
}
