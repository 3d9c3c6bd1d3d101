// The light that each particle sends to the eye if it is white. One texel a particle costs far less than
// lighting all the pixels that they cover, many deep.
#define ACCESS readonly
#include "common/half.glsl"
#include "draw/lighting.glsl"
#include "particles/shape.glsl"

layout(location = 0) out vec4 result;

// The shadows of particles are dithered, and one point would flicker as it moved through them. So a system
// that shadows itself takes the mean of several.
const int pointCount = castsShadow ? 16 : 1;

// One of the points, spread evenly over the unit sphere by lifting Vogel's spiral from the disc.
vec3 pointOnSphere(int i) {
    vec2 disc = spiral(i, pointCount);
    float share = dot(disc, disc);
    return vec3(2.0 * sqrt(1.0 - share) * disc, 1.0 - 2.0 * share);
}

void main() {
    Shape shape = shapeOf(indexOf(ivec2(gl_FragCoord.xy)));
    vec3 sum = vec3(0);
    for (int i = 0; i < pointCount; i++) {
        vec3 offset = castsShadow ? coreShare * shape.radius * pointOnSphere(i) : vec3(0);
        Surface s = plainSurface(shape.center + offset, view.back, vec3(1), 1.0);
        s.shading = particleShading;
        sum += shade(s);
    }
    result = vec4(shown == showLit ? fitHalf(sum / float(pointCount)) : vec3(1), 1);
}
