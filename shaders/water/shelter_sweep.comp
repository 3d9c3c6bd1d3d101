// Follows waves of one direction across the map, a line in each invocation. They keep the least height that
// the bed has let pass, and the distance by which the shallows have delayed them. The lines meet each texel
// once.

#include "water/shelter.glsl"

layout(local_size_x = 64) in;
layout(rgba16f) readonly uniform image2D local; // see water/shelter_local.comp
// Over the directions so far: x sums the energy that arrives, and zw the delay along each, in metres.
layout(rgba32f) uniform image2D sums;
layout(push_constant) uniform Sweep {
    int ray;
};

// In deep water a delay is forgotten over this many radians of the waves, or it would shear them for ever.
const float healing = 20.0;

void main() {
    vec2 heading = exposure.rays[ray].xy;
    float share = exposure.rays[ray].z;
    // The lines step along x. For a heading that is nearer to z, the axes are swapped.
    bool isSwapped = abs(heading.y) > abs(heading.x);
    vec2 along = isSwapped ? heading.yx : heading;
    float metres = exposure.texel / abs(along.x);
    float height = 1.0, delay = 0.0;
    int lastRow = int(gl_GlobalInvocationID.x);
    for (int step = 0; step < shelterTexels; step++) {
        int column = along.x > 0.0 ? step : shelterTexels - 1 - step;
        int row = (int(gl_GlobalInvocationID.x) + int(round(float(step) * along.y / abs(along.x)))) &
                  (shelterTexels - 1);
        ivec2 texel = isSwapped ? ivec2(row, column) : ivec2(column, row);
        // A line that leaves by one side comes in afresh at the other.
        if (abs(row - lastRow) > 1) {
            height = 1.0;
            delay = 0.0;
            lastRow = row;
        }
        // A diagonal step must not slip between two texels of a wall.
        float corner = imageLoad(local, isSwapped ? ivec2(lastRow, column) : ivec2(column, lastRow)).x;
        vec2 here = imageLoad(local, texel).xy;
        height = corner > 0.0 ? min(height, here.x) : 0.0;
        delay += metres * here.y;
        delay *= exp(-metres * exposure.wavenumber / healing * saturate(1.0 - 10.0 * here.y));
        vec4 sum = imageLoad(sums, texel) * float(ray > 0);
        imageStore(sums, texel, sum + share * square(height) * vec4(1, 0, delay * heading));
        lastRow = row;
    }
}
