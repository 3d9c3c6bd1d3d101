// Meshes with the features that codecs find hard.
import { seeded } from "./common.mjs";

/** @typedef {{indices: Uint32Array, positions: Float32Array, normals: Float32Array, uvs: Float32Array}} Shape */
/** @typedef {(u: number, v: number) => number[]} Surface gives a position, a normal and a UV: eight numbers */

/** @type {(indices: number[], vertices: number[][]) => Shape} */
function shape(indices, vertices) {
    const part = (from, to) => Float32Array.from(vertices.flatMap((vertex) => vertex.slice(from, to)));
    return { indices: Uint32Array.from(indices), positions: part(0, 3), normals: part(3, 6), uvs: part(6, 8) };
}

/** Joins grids of n × n squares, less the triangles that are not kept. @type {(n: number, surfaces: Surface[], keep?: () => boolean) => Shape} */
function grids(n, surfaces, keep = () => true) {
    const indices = [];
    const vertices = [];
    for (const surface of surfaces) {
        for (let row = 0; row <= n; row++) {
            for (let column = 0; column <= n; column++) {
                const at = vertices.push(surface(column / n, row / n)) - 1;
                if (row === n || column === n) continue;
                if (keep()) indices.push(at, at + 1, at + n + 2);
                if (keep()) indices.push(at, at + n + 2, at + n + 1);
            }
        }
    }
    return shape(indices, vertices);
}

/** Gives the same at 0 and at 1, to the bit. @type {(turns: number) => number[]} */
const circle = (turns) => [Math.cos(2 * Math.PI * (turns % 1)), Math.sin(2 * Math.PI * (turns % 1))];

/** @type {Surface} */
function torus(u, v) {
    const [[x, y], [out, z]] = [circle(u), circle(v)];
    return [x * (3 + out), y * (3 + out), z, x * out, y * out, z, u, v];
}

/** @type {Surface} */
function sphere(u, v) {
    const [[x, y], [down, out]] = [circle(u), circle(v / 2)];
    const point = v % 1 === 0 ? [0, 0, -down] : [x * out, y * out, -down];
    return [...point, ...point, u, v];
}

/** @type {Surface} */
function hills(u, v) {
    const normal = [-0.7 * Math.cos(7 * u), Math.sin(5 * v), 1];
    const height = 0.1 * Math.sin(7 * u) + 0.2 * Math.cos(5 * v);
    return [u, v, height, ...normal.map((c) => c / Math.hypot(...normal)), u + 0.2 * v * v, v];
}

/** @type {(face: number) => Surface} */
const cubeFace = (face) => (u, v) => {
    const turned = (vector) => vector.map((_, axis) => vector[(axis + face) % 3]);
    const isFront = face < 3;
    return [...turned(isFront ? [u, v, 1] : [v, u, 0]), ...turned([0, 0, isFront ? 1 : -1]), u, v];
};

/** Triangles between vertices at random: most edges are not manifold, and some triangles are degenerate. @type {(n: number) => Shape} */
function tangle(n) {
    const random = seeded(n);
    const count = 4 * n;
    const direction = () => sphere(random(), random()).slice(0, 3);
    const vertices = Array.from({ length: count }, () => [random(), random(), random(), ...direction(), random(), random()]);
    return shape(Array.from({ length: 6 * n * n }, () => Math.floor(random() * count)), vertices);
}

/** @type {(random: () => number) => () => boolean} */
const mostly = (random) => () => random() < 0.85;

/** Each has about 2n² triangles. @type {Record<string, (n: number) => Shape>} */
export const shapes = {
    hills: (n) => grids(n, [hills]),
    torus: (n) => grids(n, [torus]),
    sphere: (n) => grids(n, [sphere]),
    cube: (n) => grids(Math.ceil(n / 2.4), [0, 1, 2, 3, 4, 5].map(cubeFace)),
    holes: (n) => grids(n, [torus], mostly(seeded(n))),
    pieces: (n) => grids(Math.ceil(n / 1.7), [torus, sphere, hills]),
    mirrored: (n) => grids(n, [(u, v) => torus(u, v).with(6, Math.abs(u - 0.5))]),
    clamped: (n) => grids(n, [(u, v) => hills(u, v).with(6, Math.min(u, 0.5))]),
    tangle,
};
