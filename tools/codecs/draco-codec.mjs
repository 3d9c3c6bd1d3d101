// Draco's own encoder and decoder.
import { load } from "./common.mjs";

const encoding = await load("draco3dgltf").createEncoderModule();
const decoding = await load("draco3dgltf").createDecoderModule();

/** @typedef {{kind: string, values: ArrayBufferView, components: number, bits?: number}} Attribute */
/** @typedef {{speed: number, sequential?: boolean, metadata?: boolean}} Settings */

// By Draco's number for a type: the array that holds it, and its name in the encoder.
const types = {
    1: [Int8Array, "Int8"], 2: [Uint8Array, "UInt8"], 3: [Int16Array, "Int16"], 4: [Uint16Array, "UInt16"],
    5: [Int32Array, "Int32"], 6: [Uint32Array, "UInt32"], 9: [Float32Array, "Float"],
};

/** An attribute's ID is its place in the list. @type {(indices: Uint32Array, attributes: Attribute[], settings: Settings) => Int8Array} */
export function encode(indices, attributes, { speed, sequential, metadata }) {
    const [builder, mesh, output] = [new encoding.MeshBuilder(), new encoding.Mesh(), new encoding.DracoInt8Array()];
    builder.AddFacesToMesh(mesh, indices.length / 3, indices);
    for (const { kind, values, components } of attributes) {
        const [, name] = Object.values(types).find(([array]) => values instanceof array);
        builder[`Add${name}Attribute`](mesh, encoding[kind], values.length / components, components, values);
    }
    if (metadata) {
        const entries = new encoding.Metadata();
        new encoding.MetadataBuilder().AddStringEntry(entries, "note", "long ".repeat(40));
        builder.AddMetadata(mesh, entries);
        builder.SetMetadataForAttribute(mesh, 0, entries);
    }
    const encoder = new encoding.ExpertEncoder(mesh);
    attributes.forEach(({ bits }, id) => bits && encoder.SetAttributeQuantization(id, bits));
    encoder.SetSpeedOptions(speed, speed);
    encoder.SetEncodingMethod(sequential ? encoding.MESH_SEQUENTIAL_ENCODING : encoding.MESH_EDGEBREAKER_ENCODING);
    const length = encoder.EncodeToDracoBuffer(true, output);
    if (length <= 0) throw new Error("the encoder refused the mesh");
    const data = Int8Array.from({ length }, (_, i) => output.GetValue(i));
    [encoder, builder, mesh, output].forEach(encoding.destroy);
    return data;
}

/** Returns the attributes by ID. @type {(data: Int8Array) => {indices: Uint32Array, points: number, attributes: Map<number, Uint8Array>}} */
export function decode(data) {
    const [decoder, mesh] = [new decoding.Decoder(), new decoding.Mesh()];
    const status = decoder.DecodeArrayToMesh(data, data.length, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    const fetch = (size, write) => {
        const pointer = decoding._malloc(size);
        write(size, pointer);
        const bytes = decoding.HEAPU8.slice(pointer, pointer + size);
        decoding._free(pointer);
        return bytes;
    };
    const indices = new Uint32Array(fetch(12 * mesh.num_faces(), (...to) => decoder.GetTrianglesUInt32Array(mesh, ...to)).buffer);
    const points = mesh.num_points();
    const attributes = new Map();
    for (let i = 0; i < mesh.num_attributes(); i++) {
        const attribute = decoder.GetAttribute(mesh, i);
        const type = attribute.data_type();
        const size = points * attribute.num_components() * types[type][0].BYTES_PER_ELEMENT;
        attributes.set(attribute.unique_id(), fetch(size, (...to) => decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, ...to)));
    }
    [decoder, mesh].forEach(decoding.destroy);
    return { indices, points, attributes };
}
