// Takes an object apart. Each fragment is a particle, and those of one shard move as a rigid body.

#include "scatter/mesh.glsl"
#include "scatter/noise.glsl"

uniform sampler2D shards;
uniform Shatter {
    vec3 center; // of the model's box, along the object's axes
    float progress;
    vec3 reach; // half its sides
    float cell; // 0 if the texture groups the fragments
    float distance, tumble, fall, dust;
} effect;

layout(constant_id = 0) const uint mode = 0u;
const uint explode = 0u, implode = 1u, crack = 2u, melt = 3u;

// The nearest of some scattered points, one in each cell of a grid.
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
    vec3 painted = effect.center + effect.reach * (2.0 * textureLod(shards, f.uv, 0.0).rgb - 1.0);
    return effect.cell > 0.0 ? effect.cell * nearestSite(f.position * mat3(job.axes) / effect.cell) : painted;
}

mat3 rotation(vec3 axis, float angle) {
    mat3 skew = mat3(0, axis.z, -axis.y, -axis.z, 0, axis.x, axis.y, -axis.x, 0);
    return mat3(1) + sin(angle) * skew + (1.0 - cos(angle)) * skew * skew;
}

void moveShard(inout Fragment f, vec3 center) {
    vec3 pivot = pivotOf(f);
    vec4 luck = unpackUnorm4x8(hash(uvec4(floatBitsToUint(pivot), job.seed)));
    pivot = mat3(job.axes) * pivot;
    float t = effect.progress, radius = length(effect.reach) / sqrt(3.0), scale = 1.0,
          turn = effect.tumble * t;
    vec3 away = pivot - center, wobble = 2.0 * luck.xyz - 1.0, move;
    if (mode == explode) {
        move = unit(unit(away) + 0.3 * wobble) * radius * effect.distance * (0.4 + 0.6 * luck.w) * t;
        move.y -= effect.fall * t * t;
    } else if (mode == implode) {
        float gone = smoothstep(0.4 * luck.w, 0.6 + 0.4 * luck.w, t);
        move = -away * gone, scale = 1.0 - gone, turn = effect.tumble * gone;
    } else {
        move = away * effect.distance * (0.05 + 0.05 * luck.w) * t, turn *= 0.04;
    }
    mat3 turned = rotation(unit(wobble), turn * (0.5 + 0.5 * luck.w));
    f.position = pivot + move + scale * (turned * (f.position - pivot));
    f.normal = turned * f.normal, f.facet = turned * f.facet;

    vec2 pixel = pixelOf(f.position);
    f.size *= min(sizeToMeet(pixelOf(f.position + scale * (turned * perPixel[0])) - pixel,
                             pixelOf(f.position + scale * (turned * perPixel[1])) - pixel),
                  4.0);

    vec4 grain = randomAt(ivec3(floor(born.position * mat3(job.axes) * 100.0 / radius)), ~job.seed);
    if (mode == explode && grain.w < effect.dust)
        f.position += (grain.xyz - 0.5) * radius * effect.distance * t;
    faceTheEye(f);
}

// The top sinks in runnels, and what reaches the floor spreads over it.
void runDown(inout Fragment f, vec3 center) {
    vec3 ups = abs(transpose(mat3(job.axes))[1]);
    float tall = max(2.0 * dot(effect.reach, ups), 1e-6), floorHeight = center.y - 0.5 * tall,
          t = effect.progress;
    vec2 across = f.position.xz - center.xz;
    vec4 runnels = valueNoise(5.0 * across / length(effect.reach), job.seed);
    float height = (f.position.y - floorHeight) / tall;
    float sunk = t * (1.0 + 0.6 * (1.0 - t) * runnels.x), left = height - sunk;
    float spilt = min(0.5 * (sqrt(left * left + 0.01 * t) - left), 1.1 * sunk); // a rounded max(-left, 0)
    f.position.y = floorHeight + tall * (left + spilt + 0.04 * t * height);
    f.position.xz += across * spilt * (1.0 + 0.8 * runnels.y) * 2.0 * sqrt(saturate(height + 0.05));

    vec3 normal = unit(cross(dFdyFine(f.position), dFdxFine(f.position)));
    f.normal = unit(f.normal + (normal - f.facet)), f.facet = normal;
    f.size *= min(footprint(f), 6.0);
    faceTheEye(f);
}

void scatter(inout Fragment f) {
    vec3 center = mat3(job.axes) * effect.center;
    if (mode == melt)
        runDown(f, center);
    else
        moveShard(f, center);
}
