// Takes an object apart. Each fragment is a particle, and those of one shard move as a rigid body. Weights
// that have no units are artistic.

#include "scatter/mesh.glsl"
#include "scatter/noise.glsl"

uniform sampler2D shards;
uniform Shatter {
    vec3 center;     // of the model's box, along the object's axes
    float progress;  // from 0 to 1
    vec3 halfExtent; // of that box
    float cell;      // metres; 0 if the texture groups the fragments
    float distance;  // that shards fly, in radii of the object
    float tumble;    // radians
    float fall;      // metres
    float dust;      // the share of an explosion that leaves its shard
} effect;

layout(constant_id = 0) const uint mode = 0u;
const uint explode = 0u, implode = 1u, crack = 2u, melt = 3u;

// The nearest site of a Voronoi pattern, which has one near each point of the integer grid.
vec3 nearestSite(vec3 p) {
    vec3 best = vec3(1e9);
    for (int corner = 0; corner < 8; corner++) {
        ivec3 cell = ivec3(floor(p)) + (ivec3(corner, corner >> 1, corner >> 2) & 1);
        vec3 site = vec3(cell) + 0.7 * (randomAt(cell, job.seed).xyz - 0.5);
        if (dot(site - p, site - p) < dot(best - p, best - p)) best = site;
    }
    return best;
}

// The pivot of the fragment's shard, along the object's axes.
vec3 pivotOf(Fragment f) {
    vec3 painted = effect.center + effect.halfExtent * (2.0 * textureLod(shards, f.uv, 0.0).rgb - 1.0);
    return effect.cell > 0.0 ? effect.cell * nearestSite(f.position * mat3(job.axes) / effect.cell) : painted;
}

// Rodrigues' formula.
mat3 rotation(vec3 axis, float angle) {
    mat3 skew = mat3(0, axis.z, -axis.y, -axis.z, 0, axis.x, axis.y, -axis.x, 0);
    return mat3(1) + sin(angle) * skew + (1.0 - cos(angle)) * skew * skew;
}

// Moves a fragment with its shard. The random numbers come from the pivot, so all of a shard's fragments
// share them.
void moveShard(inout Fragment f, vec3 center) {
    vec3 pivot = pivotOf(f);
    vec4 random = unpackUnorm4x8(hash(uvec4(floatBitsToUint(pivot), job.seed)));
    pivot = mat3(job.axes) * pivot;
    float t = effect.progress;
    float radius = length(effect.halfExtent) / sqrt(3.0); // of the sphere within a cube
    float scale = 1.0;
    float angle = effect.tumble * t;
    vec3 away = pivot - center;
    vec3 jitter = 2.0 * random.xyz - 1.0;
    vec3 move;
    if (mode == explode) {
        move = unit(unit(away) + 0.3 * jitter) * radius * effect.distance * (0.4 + 0.6 * random.w) * t;
        move.y -= effect.fall * t * t;
    } else if (mode == implode) {
        float gone = smoothstep(0.4 * random.w, 0.6 + 0.4 * random.w, t);
        move = -away * gone;
        scale = 1.0 - gone;
        angle = effect.tumble * gone;
    } else { // crack
        move = away * effect.distance * (0.05 + 0.05 * random.w) * t;
        angle *= 0.04;
    }
    mat3 orientation = rotation(unit(jitter), angle * (0.5 + 0.5 * random.w));
    f.position = pivot + move + scale * (orientation * (f.position - pivot));
    f.normal = orientation * f.normal;
    f.facet = orientation * f.facet;

    // Derivatives would span shards, so move the neighbours as this shard would to find the size that closes
    // gaps.
    const float largestGrowth = 4.0;
    vec2 pixel = pixelOf(f.position);
    f.size *= min(sizeToMeet(pixelOf(f.position + scale * (orientation * perPixel[0])) - pixel,
                             pixelOf(f.position + scale * (orientation * perPixel[1])) - pixel),
                  largestGrowth);

    // Dust is grains a hundredth of the radius wide, which fly off by themselves.
    vec4 grain = randomAt(ivec3(floor(born.position * mat3(job.axes) * 100.0 / radius)), ~job.seed);
    if (mode == explode && grain.w < effect.dust)
        f.position += (grain.xyz - 0.5) * radius * effect.distance * t;
    faceTheEye(f);
}

// The top sinks in runnels, and what reaches the floor spreads over it.
void meltDown(inout Fragment f, vec3 center) {
    vec3 up = abs(transpose(mat3(job.axes))[1]); // the world's, along the object's axes
    float boxHeight = max(2.0 * dot(effect.halfExtent, up), 1e-6);
    float floorHeight = center.y - 0.5 * boxHeight;
    float t = effect.progress;
    vec2 across = f.position.xz - center.xz;
    vec4 noise = valueNoise(5.0 * across / length(effect.halfExtent), job.seed);
    float height = (f.position.y - floorHeight) / boxHeight; // this and the next three are shares of the box
    float sunk = t * (1.0 + 0.6 * (1.0 - t) * noise.x);
    float left = height - sunk;
    float spilled = min(0.5 * (sqrt(left * left + 0.01 * t) - left), 1.1 * sunk); // a rounded max(-left, 0)
    f.position.y = floorHeight + boxHeight * (left + spilled + 0.04 * t * height);
    f.position.xz += across * spilled * (1.0 + 0.8 * noise.y) * 2.0 * sqrt(saturate(height + 0.05));

    vec3 normal = unit(cross(dFdyFine(f.position), dFdxFine(f.position)));
    f.normal = unit(f.normal + (normal - f.facet));
    f.facet = normal;
    const float largestGrowth = 6.0;
    f.size *= min(footprint(f), largestGrowth);
    faceTheEye(f);
}

void scatter(inout Fragment f) {
    vec3 center = mat3(job.axes) * effect.center;
    if (mode == melt)
        meltDown(f, center);
    else
        moveShard(f, center);
}
