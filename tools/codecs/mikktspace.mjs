// Cases for scene/internal/mikktspace: a mesh, and the tangent that the npm package mikktspace gives each corner.
import { base64, load, print, wantsAll } from "./common.mjs";
import { shapes } from "./shapes.mjs";

const cases = [];
for (const shape in shapes) {
    for (const n of wantsAll ? [4, 7, 12, 31, 60] : [4]) {
        const { indices, positions, normals, uvs } = shapes[shape](n);
        const unwelded = (values, width) => Float32Array.from([...indices].flatMap((i) => [...values.subarray(width * i, width * (i + 1))]));
        // MikkTSpace's V points up the image, and glTF's down.
        const flipped = uvs.map((value, i) => (i % 2 ? -value : value));
        const tangents = load("mikktspace").generateTangents(unwelded(positions, 3), unwelded(normals, 3), unwelded(flipped, 2));
        const arrays = Object.entries({ indices, positions, normals, uvs, tangents });
        cases.push({ name: `${shape}-${n}`, ...Object.fromEntries(arrays.map(([key, array]) => [key, base64(array)])) });
    }
}
print(cases);
