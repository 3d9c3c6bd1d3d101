// Cases for scene/gltf: a compressed model, and its plain twin, which the formats' own decoders have made.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { base64, bytesOf, installed, print, wantsAll, wantsLarge } from "./common.mjs";
import { decode, encode } from "./draco-codec.mjs";
import { shapes } from "./shapes.mjs";

const { MeshoptDecoder: meshopt } = await import(installed("meshoptimizer/index.js"));
const { pack } = await import(installed("gltfpack/library.js"));
await meshopt.ready;

const DRACO = "KHR_draco_mesh_compression";
const componentTypes = { Uint8Array: 5121, Uint32Array: 5125, Float32Array: 5126 };

/** @type {(bytes: ArrayBufferView) => string} */
const dataURI = (bytes) => `data:application/octet-stream;base64,${base64(bytes)}`;

/** Returns the index of a new view of a new buffer. @type {(model: object, bytes: ArrayBufferView) => number} */
function addView(model, bytes) {
    const { byteLength } = bytes;
    const buffer = model.buffers.push({ byteLength, uri: dataURI(bytes) }) - 1;
    return model.bufferViews.push({ buffer, byteLength }) - 1;
}

/** @type {(model: object, index: number, bytes: ArrayBufferView, count: number) => void} */
const fillAccessor = (model, index, bytes, count) =>
    Object.assign(model.accessors[index], { bufferView: addView(model, bytes), byteOffset: 0, count });

/** Reads a .gltf or a .glb, and puts its buffers in data URIs. @type {(file: Buffer, read: (uri: string) => Buffer) => object} */
function embed(file, read) {
    const isGLB = file.toString("latin1", 0, 4) === "glTF";
    const jsonEnd = isGLB ? 20 + file.readUInt32LE(12) : file.length;
    const model = JSON.parse(file.subarray(isGLB ? 20 : 0, jsonEnd));
    for (const buffer of model.buffers) {
        if (buffer.uri && !buffer.uri.startsWith("data:")) buffer.uri = dataURI(read(buffer.uri));
    }
    if (isGLB) model.buffers[0].uri = dataURI(file.subarray(jsonEnd + 8));
    return model;
}

/** @type {(compressed: object) => object} */
function decompress(compressed) {
    const model = structuredClone(compressed);
    const bytesIn = ({ buffer, byteOffset = 0, byteLength }) =>
        Buffer.from(model.buffers[buffer].uri.split(",")[1], "base64").subarray(byteOffset, byteOffset + byteLength);
    for (const view of model.bufferViews.filter((view) => view.extensions)) {
        const [source] = Object.values(view.extensions);
        const elements = new Uint8Array(view.byteLength);
        meshopt.decodeGltfBuffer(elements, source.count, source.byteStride, bytesIn(source), source.mode, source.filter);
        Object.assign(view, model.bufferViews[addView(model, elements)], { byteOffset: 0, extensions: undefined });
    }
    for (const primitive of model.meshes.flatMap((mesh) => mesh.primitives).filter((p) => p.extensions?.[DRACO])) {
        const source = primitive.extensions[DRACO];
        const { indices, points, attributes } = decode(new Int8Array(bytesIn(model.bufferViews[source.bufferView])));
        fillAccessor(model, primitive.indices, indices, indices.length);
        model.accessors[primitive.indices].componentType = componentTypes.Uint32Array;
        for (const [name, id] of Object.entries(source.attributes)) fillAccessor(model, primitive.attributes[name], attributes.get(id), points);
        delete primitive.extensions;
    }
    return model;
}

/** Returns a coloured, skinned mesh and a turning joint. @type {(n: number, dracoSpeed?: number) => object} */
function makeModel(n, dracoSpeed) {
    const { indices, positions, normals, uvs } = shapes.torus(n);
    const eachVertex = (array, value) => array.from({ length: 2 * uvs.length }, (_, i) => value(uvs[2 * (i >> 2)])[i % 4]);
    const attributes = Object.entries({
        POSITION: { kind: "POSITION", values: positions, components: 3, bits: 14 },
        NORMAL: { kind: "NORMAL", values: normals, components: 3, bits: 10 },
        TEXCOORD_0: { kind: "TEX_COORD", values: uvs, components: 2, bits: 12 },
        COLOR_0: { kind: "COLOR", values: eachVertex(Uint8Array, (u) => [255 * u, 90, 200 - 99 * u, 255]), components: 4, normalized: true },
        JOINTS_0: { kind: "GENERIC", values: eachVertex(Uint8Array, () => [0, 1, 0, 0]), components: 4 },
        WEIGHTS_0: { kind: "GENERIC", values: eachVertex(Float32Array, (u) => [u, 1 - u, 0, 0]), components: 4, bits: 8 },
    });
    const model = {
        asset: { version: "2.0" }, buffers: [], bufferViews: [], accessors: [], scenes: [{ nodes: [0, 1, 2] }],
        nodes: [{ mesh: 0, skin: 0 }, {}, { translation: [0, 1, 0] }], skins: [{ joints: [1, 2] }],
    };
    const addAccessor = ({ values, components, normalized }, isStored = true) => model.accessors.push({
        bufferView: isStored ? addView(model, values) : undefined, componentType: componentTypes[values.constructor.name],
        count: values.length / components, type: components === 1 ? "SCALAR" : `VEC${components}`, normalized,
    }) - 1;
    const isPlain = dracoSpeed === undefined;
    const primitive = {
        indices: addAccessor({ values: indices, components: 1 }, isPlain),
        attributes: Object.fromEntries(attributes.map(([name, attribute]) => [name, addAccessor(attribute, isPlain)])),
    };
    if (!isPlain) {
        const data = encode(indices, attributes.map(([, attribute]) => attribute), { speed: dracoSpeed, sequential: dracoSpeed === 10 });
        const ids = Object.fromEntries(attributes.map(([name], id) => [name, id]));
        primitive.extensions = { [DRACO]: { bufferView: addView(model, data), attributes: ids } };
        model.extensionsUsed = model.extensionsRequired = [DRACO];
    }
    model.meshes = [{ primitives: [primitive] }];
    const input = addAccessor({ values: Float32Array.of(0, 0.1), components: 1 });
    const output = addAccessor({ values: Float32Array.of(0, 0, 0, 1, 0, 0.6, 0, 0.8), components: 4 });
    model.animations = [{ samplers: [{ input, output }], channels: [{ sampler: 0, target: { node: 2, path: "rotation" } }] }];
    return model;
}

const cases = [];

/** The path is where the model's images are sought. @type {(name: string, compressed: object, path?: string) => void} */
const add = (name, compressed, path = name) => cases.push({ name, path, compressed, plain: wantsLarge ? null : decompress(compressed) });

/** @type {(name: string, file: Buffer, flags: string) => Promise<void>} */
async function addPacked(name, file, flags) {
    const written = {};
    await pack(["-i", name, "-o", "out.gltf", "-kv", ...flags.split(" ")], { read: () => file, write: (path, data) => (written[path] = bytesOf(data.slice())) });
    add(`${name} ${flags}`, embed(written["out.gltf"], (uri) => written[uri]));
}

const size = { few: 3, all: 30, large: 708 }[process.argv[2]];
for (const speed of wantsAll ? [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10] : [3]) add(`draco-${speed}`, makeModel(size, speed));

const torus = Buffer.from(JSON.stringify(makeModel(size)));
const methods = wantsAll ? ["-c", "-cc", "-cz", "-cf", "-c -ce khr", "-cc -ce khr", "-cf -ce khr"] : ["-cc", "-cz"];
const precisions = ["-noq", "-vpn", "-vpf -vtf -vnf", "-vi", "-vp 16 -vt 16 -vn 16 -vc 16 -ar 16", "-vp 5 -vt 3 -vn 4 -vc 4 -ar 4"];
for (const method of methods) {
    await addPacked("torus.gltf", torus, method);
    for (const precision of wantsAll ? precisions : []) {
        const isRefused = method.includes("-cf") && precision.includes("-vpf");
        if (!isRefused) await addPacked("torus.gltf", torus, `${method} ${precision}`);
    }
}

// The public models are optional: they lie beside the module, not in it.
const folder = new URL("../../../shared/data/gltf/", import.meta.url);
if (wantsAll && existsSync(folder)) {
    for (const name of readdirSync(folder, { recursive: true }).filter((name) => /\.gl(b|tf)$/.test(name)).sort()) {
        const path = new URL(name, folder);
        const file = readFileSync(path);
        if (name.includes("Draco")) {
            add(name, embed(file, (uri) => readFileSync(new URL(uri, path))), fileURLToPath(path));
        } else if (/^samples.*glb$/.test(name) && file.length < 1e6) {
            for (const method of ["-cc", "-cz"]) await addPacked(name, file, method);
        }
    }
}
print(cases);
