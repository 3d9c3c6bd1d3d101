// The steps of a multigrid solver for the fluid's pressure, a Poisson equation. At every level, each cell is
// to satisfy
//
//     sum over its faces of (openness × (neighbour's pressure - own pressure)) = rhs
//
// On the finest level the right-hand side is the divergence of the velocity. On a coarser one it is the
// residual of the level before.
#include "texanim/mac_grid.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

const uint begin = 0u, coarsen = 1u, relax = 2u, restrictResidual = 3u, prolong = 4u, smallLevels = 5u;
layout(constant_id = 0) const uint job = begin;

layout(push_constant) uniform Job {
    ivec2 size; // of the finest level
    int levels;
    int level;
    int parity; // which colour of the checkerboard to relax
};

// The levels lie side by side in each image.
layout(r32f) coherent uniform image2D pressure;
layout(r32f) coherent uniform image2D rhs;
layout(rgba16f) coherent uniform image2D faces; // how open the left, top, right and bottom are

const int sweeps = 2; // of relaxation, before and after each coarser level
const float overRelaxation = 1.15;

ivec2 sizeOf(int level) {
    return (size - 1 >> level) + 1;
}

// A level starts after the widths of those before it: a geometric series, plus a texel for each one's
// rounding up.
ivec2 texelOf(int level, ivec2 cell) {
    return cell + ivec2(2 * size.x - (2 * size.x >> level) + level, 0);
}

bool exists(int level, ivec2 cell) {
    return all(lessThan(cell, sizeOf(level)));
}

// The pressures to the left, above, to the right and below. Beyond an edge this reads any finite value, which
// the closed face then cancels.
vec4 neighbours(ivec2 texel) {
    ivec2 low = max(texel - 1, 0), high = min(texel + 1, imageSize(pressure) - 1);
    return vec4(imageLoad(pressure, ivec2(low.x, texel.y)).r, imageLoad(pressure, ivec2(texel.x, low.y)).r,
                imageLoad(pressure, ivec2(high.x, texel.y)).r, imageLoad(pressure, ivec2(texel.x, high.y)).r);
}

// Sets up the finest level: the divergence, and which faces are open.
void beginCell(ivec2 cell) {
    vec4 flows = faceVelocities(cell);
    imageStore(rhs, cell, vec4(flows.z - flows.x + flows.w - flows.y));
    imageStore(faces, cell,
               vec4(openFaces(cell), openFaces(cell + ivec2(1, 0)).x, openFaces(cell + ivec2(0, 1)).y));
}

// A coarse face is the mean of the two fine ones along it.
void coarsenCell(int level, ivec2 cell) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        ivec2 corner = ivec2(i & 1, i >> 1);
        ivec2 fine = 2 * cell + corner;
        if (exists(level - 1, fine)) {
            sum += imageLoad(faces, texelOf(level - 1, fine)) * vec4(1 - corner, corner);
        }
    }
    imageStore(faces, texelOf(level, cell), 0.5 * sum);
}

// Red-black Gauss-Seidel, with successive over-relaxation. An invocation takes one cell of a pair.
void relaxCell(int level, ivec2 pair, int parity) {
    ivec2 cell = ivec2(2 * pair.x + (pair.y + parity & 1), pair.y);
    if (exists(level, cell)) {
        ivec2 texel = texelOf(level, cell);
        vec4 weights = imageLoad(faces, texel);
        float total = dot(weights, vec4(1.0));
        float balanced =
            total > 0.0 ? (dot(weights, neighbours(texel)) - imageLoad(rhs, texel).r) / total : 0.0;
        imageStore(pressure, texel, vec4(mix(imageLoad(pressure, texel).r, balanced, overRelaxation)));
    }
}

// Restriction: the finer level's residual, summed over four cells, becomes this one's right-hand side.
void restrictCell(int level, ivec2 cell) {
    float sum = 0.0;
    for (int i = 0; i < 4; i++) {
        ivec2 fine = 2 * cell + ivec2(i & 1, i >> 1);
        ivec2 texel = texelOf(level - 1, fine);
        if (exists(level - 1, fine)) {
            sum += imageLoad(rhs, texel).r -
                   dot(imageLoad(faces, texel), neighbours(texel) - imageLoad(pressure, texel).r);
        }
    }
    imageStore(rhs, texelOf(level, cell), vec4(sum));
    imageStore(pressure, texelOf(level, cell), vec4(0.0));
}

// Prolongation: adds the coarser level's correction, interpolated towards those of its neighbours that the
// fluid can reach.
void prolongCell(int level, ivec2 cell) {
    ivec2 texel = texelOf(level, cell);
    ivec2 coarse = texelOf(level + 1, cell / 2);
    ivec2 corner = cell & 1;
    float own = imageLoad(pressure, coarse).r;
    vec4 slopes = 0.25 * vec4(1 - corner, corner) * sign(imageLoad(faces, coarse));
    imageStore(pressure, texel, imageLoad(pressure, texel) + own + dot(slopes, neighbours(coarse) - own));
}

void run(uint job, int level, ivec2 cell, int parity) {
    if (job == relax) {
        relaxCell(level, cell, parity);
    } else if (!exists(level, cell)) {
        return;
    } else if (job == begin) {
        beginCell(cell);
    } else if (job == coarsen) {
        coarsenCell(level, cell);
    } else if (job == restrictResidual) {
        restrictCell(level, cell);
    } else {
        prolongCell(level, cell);
    }
}

// Runs a job on a whole level in this one workgroup.
void runInWorkgroup(uint job, int level, int parity) {
    ivec2 end = sizeOf(level);
    ivec2 group = ivec2(gl_WorkGroupSize.xy);
    if (job == relax) {
        end.x = (end.x + 1) / 2;
    }
    for (int y = int(gl_LocalInvocationID.y); y < end.y; y += group.y) {
        for (int x = int(gl_LocalInvocationID.x); x < end.x; x += group.x) {
            run(job, level, ivec2(x, y), parity);
        }
    }
    memoryBarrierImage();
    barrier();
}

void relaxInWorkgroup(int level) {
    for (int i = 0; i < 2 * sweeps; i++) {
        runInWorkgroup(relax, level, i & 1);
    }
}

// The bottom of the V-cycle, where a pass for each job would cost far more than the job.
void solveSmallLevels() {
    for (int fine = level; fine < levels - 1; fine++) {
        relaxInWorkgroup(fine);
        runInWorkgroup(coarsen, fine + 1, 0);
        runInWorkgroup(restrictResidual, fine + 1, 0);
    }
    for (int fine = levels - 2; fine >= level; fine--) {
        runInWorkgroup(prolong, fine, 0);
        relaxInWorkgroup(fine);
    }
}

void main() {
    if (job == smallLevels) {
        solveSmallLevels();
    } else {
        run(job, level, ivec2(gl_GlobalInvocationID.xy), parity);
    }
}
