// What the scripts share: the installed packages, and the form of the output.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";

export const wantsAll = process.argv[2] === "all";
export const wantsLarge = process.argv[2] === "large";

/** @type {(name: string) => string} */
export const installed = (name) => `${process.env.CODECS}/${name}`;

/** @type {(name: string) => object} */
export const load = (name) => createRequire(import.meta.url)(installed(name));

/** @type {(array: ArrayBufferView) => Buffer} */
export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** @type {(array: ArrayBufferView) => string} */
export const base64 = (array) => bytesOf(array).toString("base64");

/** @type {(...arrays: ArrayBufferView[]) => string} */
export const sha256 = (...arrays) => createHash("sha256").update(Buffer.concat(arrays.map(bytesOf))).digest("hex");

/** Returns a seeded generator of numbers from 0 to 1. @type {(seed: number) => () => number} */
export const seeded = (seed) => () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

/** Prints an array with a case on each line. @type {(cases: object[]) => void} */
export const print = (cases) => console.log(`[\n${cases.map((c) => JSON.stringify(c)).join(",\n")}\n]`);
