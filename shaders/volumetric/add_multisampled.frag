// Adds the mean of the light that is scattered in front of a pixel's samples, so that an edge against the
// glow stays antialiased. Each sample gets the mean, which resolves to the same colour as if it got its own.

#include "volumetric/depths.glsl"
#include "volumetric/froxels.glsl"

uniform sampler3D scatteredLight;
uniform sampler2DMS sampleDepths;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 added;

void main() {
    // What lies under the water's surface is known for one sample only.
    float reach = reachAt(uv);
    bool goesThroughWater = reach > distanceAt(uv, textureLod(surfaceDepth, uv, 0.0).r);
    int samples = textureSamples(sampleDepths);
    added = vec4(0);
    for (int i = 0; i < samples; i++) {
        float own = distanceAt(uv, texelFetch(sampleDepths, ivec2(gl_FragCoord.xy), i).r);
        added.rgb += scatteredBefore(scatteredLight, uv, goesThroughWater ? reach : own) / float(samples);
    }
}
