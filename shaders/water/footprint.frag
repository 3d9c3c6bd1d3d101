// Adds up how deep a body's faces lie: those that face down, and apart from them those that face up. The
// greater sum is its draught, however it is wound.

layout(location = 0) out vec2 depths;

const float deepestKeel = 64.0; // the metres that a depth of 1 stands for

void main() {
    depths = gl_FragCoord.z * deepestKeel * (gl_FrontFacing ? vec2(0, 1) : vec2(1, 0));
}
