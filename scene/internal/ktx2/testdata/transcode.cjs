// Decodes level 0 of KTX2 files with Basis Universal's transcoder, and writes the RGBA of each to OUT/NAME.rgba.
// Usage: node transcode.cjs FOLDER_OF_THE_TRANSCODER OUT FILE...
const fs = require("node:fs");
const path = require("node:path");

const RGBA32 = 13;
const [folder, out, ...files] = process.argv.slice(2);

// The script lies in a package of ES modules, so it cannot be required.
const source = fs.readFileSync(path.join(folder, "basis_transcoder.js"), "utf8");
const start = new Function("require", "__dirname", "__filename", source + "; return BASIS;")(require, folder, "");

start({ wasmBinary: fs.readFileSync(path.join(folder, "basis_transcoder.wasm")) }).then((basis) => {
  basis.initializeBasis();
  for (const name of files) {
    const file = new basis.KTX2File(new Uint8Array(fs.readFileSync(name)));
    if (!file.isValid() || !file.startTranscoding()) throw new Error(`${name} is not valid`);
    const texels = new Uint8Array(file.getImageTranscodedSizeInBytes(0, 0, 0, RGBA32));
    if (!file.transcodeImage(texels, 0, 0, 0, RGBA32, 0, -1, -1)) throw new Error(`${name} cannot be transcoded`);
    fs.writeFileSync(path.join(out, path.basename(name) + ".rgba"), texels);
    file.close();
    file.delete();
  }
});
