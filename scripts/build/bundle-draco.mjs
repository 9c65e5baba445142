import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../checkout.mjs';

/** @param {string} file */
const installed = (file) => readFileSync(path.join(root, 'node_modules', file));

/**
 * Returns the source of `#draco-decoder`. Draco's own package is CommonJS that reads its WebAssembly from disk.
 * This is one ES module that imports and fetches nothing, so it works unchanged in Node and in every bundler.
 * @returns {string}
 */
export function dracoDecoderSource() {
  const { version } = JSON.parse(installed('draco3dgltf/package.json').toString());
  return `// A value, because a game's minifier would drop a comment.
const licence = 'Draco ${version}, by the Draco Authors. Apache-2.0: https://www.apache.org/licenses/LICENSE-2.0';
// The parameters hide Node's names from the script and from bundlers. Given its WebAssembly, it reads no file.
const create = ((require, __dirname, __filename, module, exports, define) => {
${installed('draco3dgltf/draco_decoder_gltf_nodejs.js')}
return DracoDecoderModule;
})(() => undefined);
const wasm = '${installed('draco3dgltf/draco_decoder_gltf.wasm').toString('base64')}';
export const ready = create({ licence, wasmBinary: Uint8Array.from(atob(wasm), (character) => character.charCodeAt(0)) });
`;
}

/**
 * Writes `#draco-decoder` and its licence into `output`/bundled.
 * @param {string} output
 * @returns {void}
 */
export function addDracoDecoder(output) {
  const folder = path.join(output, 'bundled/draco');
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'draco-decoder.js'), dracoDecoderSource());
  // Draco's package leaves the text of its licence out. Babylon's copy of Draco has it.
  writeFileSync(path.join(folder, 'LICENSE.txt'), installed('@babylonjs/core/assets/Draco/draco.license'));
}
