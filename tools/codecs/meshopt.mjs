// Cases for scene/internal/meshopt: a buffer view, and the hash of its elements.
import { base64, bytesOf, installed, print, seeded, sha256, wantsAll, wantsLarge } from "./common.mjs";
import { shapes } from "./shapes.mjs";

const { MeshoptEncoder: encoder, MeshoptDecoder: decoder } = await import(installed("meshoptimizer/index.js"));
await Promise.all([encoder.ready, decoder.ready]);

const random = seeded(1);
const cases = [];

/** @type {<T>(all: T[], few: T[]) => T[]} */
const pick = (all, few) => (wantsAll ? all : few);

/** @type {(first: number, last: number) => number[]} */
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** @type {(name: string, data: Uint8Array, format: {mode: string, filter?: string, count: number, stride: number}) => void} */
function add(name, data, format) {
    const elements = new Uint8Array(format.count * format.stride);
    decoder.decodeGltfBuffer(elements, format.count, format.stride, data, format.mode, format.filter);
    cases.push({ name, ...format, sha256: sha256(elements), data: base64(data) });
}

// Each suits another way to take and pack differences.
const words = [
    (i) => (i >> 2) + (Math.floor(3 * random()) << 8) + (Math.floor(9 * random()) << 16),
    (i) => 250 * i + ((60000 - 131 * i) << 16),
    () => (Math.floor(256 * random()) << 13) | 0x40000155,
    () => 2 ** 32 * random(),
    () => 7,
];
for (const [version, level] of pick([[0, 0], [1, 0], [1, 1], [1, 2], [1, 3]], [[0, 0], [1, 3]])) {
    for (const stride of pick(range(1, 64).map((channels) => 4 * channels), [20])) {
        for (const count of pick([1, 15, 16, 17, 256, 700], [1, 270])) {
            const channels = stride / 4;
            const source = Uint32Array.from({ length: count * channels }, (_, i) => words[(i % channels) % words.length](Math.floor(i / channels)));
            const data = encoder.encodeVertexBufferLevel(bytesOf(source), count, stride, level, version);
            add(`attributes-v${version}-level${level}-${count}x${stride}`, data, { mode: "ATTRIBUTES", count, stride });
        }
    }
}

for (const shape of pick(Object.keys(shapes), ["holes", "tangle"])) {
    for (const n of pick([2, 9, 60], [6])) {
        for (const isOptimized of [false, true]) {
            const once = shapes[shape](n).indices;
            if (isOptimized) encoder.reorderMesh(once, true, false);
            for (const stride of pick([2, 4], [isOptimized ? 2 : 4])) {
                const indices = (stride === 2 ? Uint16Array : Uint32Array).from([...once, ...once]); // which restarts the numbering
                for (const mode of ["TRIANGLES", "INDICES"]) {
                    const data = encoder.encodeGltfBuffer(bytesOf(indices), indices.length, stride, mode);
                    add(`${mode}-${shape}-${n}-${isOptimized ? "optimized" : "plain"}-${stride}`, data, { mode, count: indices.length, stride });
                }
            }
        }
    }
}

const count = wantsAll ? 5000 : 60;

/** Returns vectors of four components, of which the first few make a unit vector. @type {(dimensions: number) => Float32Array} */
function unitVectors(dimensions) {
    return Float32Array.from(range(1, count).flatMap(() => {
        const vector = range(1, dimensions).map(() => random() - 0.5);
        return [...vector.map((c) => c / Math.hypot(...vector)), random() < 0.5 ? -1 : 1].slice(0, 4);
    }));
}

/** @type {(filter: string, stride: number, detail: number | string, filtered: Uint8Array) => void} */
function addFiltered(filter, stride, detail, filtered) {
    const count = filtered.length / stride;
    const data = encoder.encodeGltfBuffer(filtered, count, stride, "ATTRIBUTES", 1);
    add(`${filter}-${stride}-${detail}`, data, { mode: "ATTRIBUTES", filter, count, stride });
}

for (const stride of [4, 8]) {
    for (const bits of pick(range(2, 2 * stride), [2 * stride - 2])) {
        addFiltered("OCTAHEDRAL", stride, bits, encoder.encodeFilterOct(unitVectors(3), count, stride, bits));
        addFiltered("COLOR", stride, bits, encoder.encodeFilterColor(Float32Array.from({ length: 4 * count }, random), count, stride, bits));
    }
}
for (const bits of pick(range(4, 16), [12])) {
    addFiltered("QUATERNION", 8, bits, encoder.encodeFilterQuat(unitVectors(4), count, 8, bits));
}
for (const sharing of pick(["Separate", "SharedVector", "SharedComponent", "Clamped"], ["Separate"])) {
    for (const bits of pick(range(1, 24), [15])) {
        const floats = Float32Array.from({ length: 3 * count }, () => (random() - 0.5) * 2 ** (40 * random() - 20));
        addFiltered("EXPONENTIAL", 12, `${bits}-${sharing}`, encoder.encodeFilterExp(floats, count, 12, bits, sharing));
    }
}

if (wantsLarge) { // for the benchmark
    cases.length = 0;
    const { indices, positions, normals, uvs } = shapes.torus(708);
    add("indices", encoder.encodeGltfBuffer(bytesOf(indices), indices.length, 4, "TRIANGLES"), { mode: "TRIANGLES", count: indices.length, stride: 4 });
    const count = uvs.length / 2;
    const padded = Float32Array.from({ length: 4 * count }, (_, i) => (i % 4 < 3 ? normals[3 * (i >> 2) + (i % 4)] : 0));
    addFiltered("EXPONENTIAL", 12, "positions", encoder.encodeFilterExp(positions, count, 12, 14));
    addFiltered("OCTAHEDRAL", 4, "normals", encoder.encodeFilterOct(padded, count, 4, 8));
    addFiltered("EXPONENTIAL", 8, "uvs", encoder.encodeFilterExp(uvs, count, 8, 12));
}
print(cases);
