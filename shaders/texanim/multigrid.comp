// The steps of a multigrid solver for the fluid's pressure. At every level, each cell is to satisfy
//
//     sum over its faces of (openness × (neighbour's pressure - own pressure)) = excess
//
// where the finest level's excess is the divergence of the flow.
#version 460
#include "texanim/grid.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

const uint begin = 0u, coarsen = 1u, relax = 2u, gather = 3u, correct = 4u, smallLevels = 5u;
layout(constant_id = 0) const uint job = begin;

layout(push_constant) uniform Job {
    ivec2 size; // of the finest level
    int levels;
    int level;
    int parity;
};

// The levels lie side by side in each image.
layout(r32f) coherent uniform image2D pressure;
layout(r32f) coherent uniform image2D excess;
layout(rgba16f) coherent uniform image2D faces; // how open the left, top, right and bottom are

const int sweeps = 2;

ivec2 sizeOf(int level) {
    return (size - 1 >> level) + 1;
}

ivec2 texelOf(int level, ivec2 cell) {
    return cell + ivec2(2 * size.x - (2 * size.x >> level) + level, 0);
}

bool exists(int level, ivec2 cell) {
    return all(lessThan(cell, sizeOf(level)));
}

// Beyond an edge this reads any finite value, which the closed face then cancels.
vec4 neighbours(ivec2 texel) {
    ivec2 low = max(texel - 1, 0), high = min(texel + 1, imageSize(pressure) - 1);
    return vec4(imageLoad(pressure, ivec2(low.x, texel.y)).r, imageLoad(pressure, ivec2(texel.x, low.y)).r,
                imageLoad(pressure, ivec2(high.x, texel.y)).r, imageLoad(pressure, ivec2(texel.x, high.y)).r);
}

void beginCell(ivec2 cell) {
    vec4 flows = faceFlows(cell);
    imageStore(excess, cell, vec4(flows.z - flows.x + flows.w - flows.y));
    imageStore(faces, cell,
               vec4(openFaces(cell), openFaces(cell + ivec2(1, 0)).x, openFaces(cell + ivec2(0, 1)).y));
}

// A coarse face is the mean of the two fine ones along it.
void coarsenCell(int level, ivec2 cell) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        ivec2 corner = ivec2(i & 1, i >> 1), fine = 2 * cell + corner;
        if (exists(level - 1, fine)) {
            sum += imageLoad(faces, texelOf(level - 1, fine)) * vec4(1 - corner, corner);
        }
    }
    imageStore(faces, texelOf(level, cell), 0.5 * sum);
}

// Gauss-Seidel on one colour of a checkerboard, a little over-relaxed.
void relaxCell(int level, ivec2 pair, int parity) {
    ivec2 cell = ivec2(2 * pair.x + (pair.y + parity & 1), pair.y);
    if (exists(level, cell)) {
        ivec2 texel = texelOf(level, cell);
        vec4 weights = imageLoad(faces, texel);
        float total = dot(weights, vec4(1.0));
        float balanced =
            total > 0.0 ? (dot(weights, neighbours(texel)) - imageLoad(excess, texel).r) / total : 0.0;
        imageStore(pressure, texel, vec4(mix(imageLoad(pressure, texel).r, balanced, 1.15)));
    }
}

// What the finer level has left unbalanced becomes this one's problem.
void gatherCell(int level, ivec2 cell) {
    float sum = 0.0;
    for (int i = 0; i < 4; i++) {
        ivec2 fine = 2 * cell + ivec2(i & 1, i >> 1), texel = texelOf(level - 1, fine);
        if (exists(level - 1, fine)) {
            sum += imageLoad(excess, texel).r -
                   dot(imageLoad(faces, texel), neighbours(texel) - imageLoad(pressure, texel).r);
        }
    }
    imageStore(excess, texelOf(level, cell), vec4(sum));
    imageStore(pressure, texelOf(level, cell), vec4(0.0));
}

// Adds the coarser level's answer, sloping towards those of its neighbours that the fluid can reach.
void correctCell(int level, ivec2 cell) {
    ivec2 texel = texelOf(level, cell), coarse = texelOf(level + 1, cell / 2);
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
    } else if (job == gather) {
        gatherCell(level, cell);
    } else {
        correctCell(level, cell);
    }
}

// Runs a job on a whole level in this one workgroup.
void runHere(uint job, int level, int parity) {
    ivec2 end = sizeOf(level), group = ivec2(gl_WorkGroupSize.xy);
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

void relaxHere(int level) {
    for (int i = 0; i < 2 * sweeps; i++) {
        runHere(relax, level, i & 1);
    }
}

// The bottom of the V, where a pass for each job would cost far more than the job.
void solveSmallLevels() {
    for (int fine = level; fine < levels - 1; fine++) {
        relaxHere(fine);
        runHere(coarsen, fine + 1, 0);
        runHere(gather, fine + 1, 0);
    }
    for (int fine = levels - 2; fine >= level; fine--) {
        runHere(correct, fine, 0);
        relaxHere(fine);
    }
}

void main() {
    if (job == smallLevels) {
        solveSmallLevels();
    } else {
        run(job, level, ivec2(gl_GlobalInvocationID.xy), parity);
    }
}
