// Sums, by additive blending, the depths in metres of a body's faces under the level: front faces in green,
// back faces in red. The greater sum is that of its underside, and so its draught, however the mesh is wound.

layout(location = 0) out vec2 depths;

const float deepestKeel = 64.0; // the metres that a depth of 1 stands for

void main() {
    // A face seen edge on can still cover a sample, where its depth may be anything, even NaN.
    float depth = gl_FragCoord.z >= 0.0 && gl_FragCoord.z <= 1.0 ? gl_FragCoord.z : 0.0;
    depths = depth * deepestKeel * (gl_FrontFacing ? vec2(0, 1) : vec2(1, 0));
}
