// Advects the velocity by itself, and applies the jets. Each component is traced back from its own face.
#include "texanim/advect.glsl"

void main() {
    vec2 own = texelFetch(velocity, here(), 0).xy;
    vec2 centre = centreVelocity(here());
    vec2 atLeft = vec2(own.x, 0.5 * (centre.y + centreVelocity(here() - ivec2(1, 0)).y));
    vec2 atTop = vec2(0.5 * (centre.x + centreVelocity(here() - ivec2(0, 1)).x), own.y);
    vec2 flow = velocityKept * vec2(advect(velocity, atLeft).x, advect(velocity, atTop).y);
    for (int i = 0; i < jetCount; i++) {
        vec2 weights = vec2(jetWeight(jets[i], gl_FragCoord.xy - vec2(0.5, 0.0)),
                            jetWeight(jets[i], gl_FragCoord.xy - vec2(0.0, 0.5)));
        flow = mix(flow, jets[i].velocity, weights);
    }
    result = vec4(flow * openFaces(here()), 0.0, 0.0);
}
