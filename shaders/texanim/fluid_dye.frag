// Advects the dye, and lets the jets and the source texture add to it. A black jet adds none.
#include "texanim/advect.glsl"

uniform sampler2D dye;
uniform sampler2D poured; // the source texture

void main() {
    vec3 color = dyeKept * advect(dye, centreVelocity(here())).rgb;
    for (int i = 0; i < jetCount; i++) {
        color = mix(color, jets[i].color.rgb,
                    jetWeight(jets[i], gl_FragCoord.xy) * sign(coverage(jets[i].color)));
    }
    vec4 added = textureLod(poured, uv, 0.0);
    color = mix(color, added.rgb, pull * min(coverage(added), 1.0));
    result = vec4(color * texelFetch(open, here(), 0).r, 1.0);
}
