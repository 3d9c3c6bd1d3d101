// Cases for scene/internal/draco: a stream, and the hash of its indices and then its attributes.
import { base64, print, seeded, sha256, wantsAll, wantsLarge } from "./common.mjs";
import { decode, encode } from "./draco-codec.mjs";
import { shapes } from "./shapes.mjs";

/** @typedef {import("./shapes.mjs").Shape} Shape */
/** @typedef {import("./draco-codec.mjs").Attribute} Attribute */

/** Bits of 0 leave an attribute unquantized. @type {(...bits: number[]) => (shape: Shape) => Attribute[]} */
const surface = (...bits) => ({ positions, normals, uvs }) => [
    { kind: "POSITION", values: positions, components: 3, bits: bits[0] },
    { kind: "NORMAL", values: normals, components: 3, bits: bits[1] },
    { kind: "TEX_COORD", values: uvs, components: 2, bits: bits[2] },
].slice(0, bits.length);

/** @type {(shape: Shape) => Attribute[]} */
function everyType(shape) {
    const random = seeded(1);
    const count = shape.positions.length / 3;
    const noise = (array, components, low, high) =>
        ({ kind: "GENERIC", components, values: array.from({ length: count * components }, () => low + random() * (high - low)) });
    return [
        { ...noise(Uint8Array, 4, 0, 256), kind: "COLOR" },
        { kind: "POSITION", values: Int16Array.from(shape.positions, (x) => 1000 * x), components: 3 },
        { kind: "TEX_COORD", values: Uint16Array.from(shape.uvs, (x) => 50000 * x), components: 2 },
        { kind: "NORMAL", values: Int8Array.from(shape.normals, (x) => 127 * x), components: 3 },
        noise(Int32Array, 1, -1e6, 1e6), noise(Uint32Array, 2, 0, 2 ** 24), { ...noise(Float32Array, 4, 0, 1), bits: 9 },
    ];
}

const layouts = {
    positions: surface(11), usual: surface(14, 10, 12), coarse: surface(3, 2, 2), fine: surface(20, 16, 18),
    floats: surface(0, 0, 0), floatPositions: surface(0, 8, 10), everyType,
};

const cases = [];

/** @type {(name: string, data: Int8Array) => void} */
function add(name, data) {
    const { indices, points, attributes } = decode(data);
    cases.push({ name, triangles: indices.length / 3, points, sha256: sha256(indices, ...attributes.values()), data: base64(data) });
}

/** @type {(shape: string, n: number, layout: string, settings: import("./draco-codec.mjs").Settings) => void} */
function addShape(shape, n, layout, settings) {
    const mesh = shapes[shape](n);
    const name = `${shape}-${n}-${layout}-${settings.sequential ? "sequential" : "edgebreaker"}-${settings.speed}`;
    add(name, encode(mesh.indices, layouts[layout](mesh), settings));
}

// Two triangles with what the encoder's JavaScript interface cannot ask for.
const assembled = Int8Array.from([
    ...Buffer.from("DRACO"), 2, 2, 1, 0, 0, 0,
    2, 4, 0, // two triangles, four points, entropy-coded indices
    0, 9, 31, 1, 64, 1, 0, 0, 2, 2, 0, 3, 4, // every step is eight bits wide; the steps
    1, 1, 0, 3, 3, 0, 0, 1, // one group of one attribute: positions, as three 16-bit integers
    -2, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 2, 3, 9, // no prediction, no entropy coding, a byte each
]);
if (!wantsLarge) add("assembled", assembled);

if (wantsLarge) { // for the benchmark
    for (const speed of [0, 3, 7]) addShape("torus", 708, "usual", { speed });
    addShape("torus", 708, "usual", { speed: 10, sequential: true });
} else if (wantsAll) {
    for (const shape in shapes) {
        for (const n of [3, 9, 26]) { // the valence coder starts at 1,000 triangles
            for (const layout in layouts) {
                for (let speed = 0; speed <= 10; speed++) {
                    for (const sequential of [false, true]) addShape(shape, n, layout, { speed, sequential, metadata: n === 9 });
                }
            }
        }
    }
    for (let bits = 2; bits <= 24; bits++) {
        layouts[`${bits}bits`] = surface(bits, bits, bits);
        for (const speed of [0, 3, 7]) addShape("pieces", 12, `${bits}bits`, { speed });
    }
    for (const sequential of [false, true]) addShape("holes", 300, "usual", { speed: 0, sequential });
} else {
    addShape("holes", 26, "usual", { speed: 0 });
    addShape("holes", 9, "positions", { speed: 5 });
    addShape("pieces", 7, "usual", { speed: 3, metadata: true });
    addShape("sphere", 8, "coarse", { speed: 1 });
    addShape("cube", 5, "fine", { speed: 0 });
    addShape("tangle", 5, "usual", { speed: 2 });
    addShape("torus", 4, "everyType", { speed: 1 });
    addShape("torus", 4, "floats", { speed: 7 });
    addShape("mirrored", 6, "usual", { speed: 8 });
    addShape("hills", 4, "usual", { speed: 10, sequential: true });
    addShape("hills", 16, "positions", { speed: 5, sequential: true });
}
print(cases);
