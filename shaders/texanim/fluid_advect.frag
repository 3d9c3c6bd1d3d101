// The flow carries itself, and the jets push it.
#version 460
#include "texanim/advect.glsl"

void main() {
    vec2 own = texelFetch(velocity, here(), 0).xy;
    vec2 centre = centreFlow(here());
    vec2 atLeft = vec2(own.x, 0.5 * (centre.y + centreFlow(here() - ivec2(1, 0)).y));
    vec2 atTop = vec2(0.5 * (centre.x + centreFlow(here() - ivec2(0, 1)).x), own.y);
    vec2 flow = flowKept * vec2(upstream(velocity, atLeft).x, upstream(velocity, atTop).y);
    for (int i = 0; i < jetCount; i++) {
        vec2 grips = vec2(grip(jets[i], gl_FragCoord.xy - vec2(0.5, 0.0)),
                          grip(jets[i], gl_FragCoord.xy - vec2(0.0, 0.5)));
        flow = mix(flow, jets[i].velocity, grips);
    }
    result = vec4(flow * openFaces(here()), 0.0, 0.0);
}
