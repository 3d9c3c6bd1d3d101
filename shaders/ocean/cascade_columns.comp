// The second half of the cascades' inverse transform, which gives the surface. Where that is compressed
// enough it breaks, and leaves foam. The texels move with the water, so the foam trails behind its crest.
#extension GL_EXT_control_flow_attributes : require

#define Signal vec4
#include "ocean/fft.glsl"
#include "ocean/modes.glsl"

layout(rgba32f) readonly uniform image2DArray rows;
// xyz is the displacement in metres at a choppiness of 1, and w is foam from 0 to 1.
layout(rgba32f) readonly uniform image2DArray before;
layout(rgba32f) writeonly uniform image2DArray after;
layout(push_constant) uniform Whitecaps {
    vec4 thresholds; // the compression at which each cascade begins to break
    vec4 foamKept;   // the share that is left of its last foam
};

void main() {
    const int filled = modesAcross / radix / 2; // points at each end of the line
    const float fullyBroken = 1.2;              // times the threshold
    int cascade = int(gl_GlobalInvocationID.z);
    [[unroll]] for (int i = 0; i < radix; i++) {
        ivec3 texel = ivec3(frequencyOf(pointIndex(i)) + modesAcross / 2, lineIndex(), cascade);
        points[i] = i < filled || i >= radix - filled ? imageLoad(rows, texel) : vec4(0);
    }
    transform(backward);
    float threshold = thresholds[cascade], kept = foamKept[cascade];
    [[unroll]] for (int i = 0; i < radix; i++) {
        ivec3 texel = ivec3(pointIndex(i), lineIndex(), cascade);
        float breaking = smoothstep(threshold, fullyBroken * threshold, points[i].w);
        float foam = max(kept * imageLoad(before, texel).w, breaking);
        imageStore(after, texel, vec4(points[i].xzy, foam));
    }
}
