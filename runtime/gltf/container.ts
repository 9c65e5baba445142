// Parses the container of a .glb or .gltf file.
// https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html#glb-file-format-specification
import { messageOf, SpawnwrightError } from '../core/error.ts';
import { isMap, type Plain, type PlainMap } from '../core/plain.ts';

/** The properties that every glTF object may have. */
export interface GltfObject {
  readonly name?: string;
  readonly extras?: Plain;
  readonly extensions?: PlainMap;
}

/** A node of a glTF scene. */
export interface GltfNode extends GltfObject {
  readonly children?: readonly number[];
  readonly mesh?: number;
  readonly camera?: number;
  readonly matrix?: readonly number[];
  readonly translation?: readonly number[];
  readonly rotation?: readonly number[];
  readonly scale?: readonly number[];
}

/** The part of a mesh that has one material. */
export interface GltfPrimitive extends GltfObject {
  readonly attributes: Readonly<Record<string, number>>;
  readonly indices?: number;
  readonly material?: number;
}

/** The parts of a glTF file's JSON that Spawnwright reads itself, as the specification describes them. */
export interface GltfJson extends GltfObject {
  readonly asset: { readonly version: string };
  readonly extensionsRequired?: readonly string[];
  readonly scene?: number;
  readonly scenes?: readonly (GltfObject & { readonly nodes?: readonly number[] })[];
  readonly nodes?: readonly GltfNode[];
  readonly meshes?: readonly (GltfObject & { readonly primitives: readonly GltfPrimitive[] })[];
  readonly materials?: readonly (GltfObject & PlainMap)[];
  readonly cameras?: readonly (GltfObject & PlainMap)[];
  readonly textures?: readonly (GltfObject & { readonly source?: number; readonly sampler?: number })[];
  readonly images?: readonly (GltfObject & {
    readonly uri?: string;
    readonly bufferView?: number;
    readonly mimeType?: string;
  })[];
  readonly buffers?: readonly (GltfObject & { readonly uri?: string; readonly byteLength: number })[];
  readonly bufferViews?: readonly (GltfObject & {
    readonly buffer: number;
    readonly byteOffset?: number;
    readonly byteLength: number;
  })[];
}

/** The JSON and the binary chunk of a glTF file. */
export interface GltfContainer {
  readonly json: GltfJson;
  /** The binary chunk of a .glb, as a view of the bytes that were given. */
  readonly binary: Uint8Array | undefined;
}

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

/**
 * Parses a .glb or .gltf file, detected by content. It validates only the container and the version. Error messages say
 * "the file", since the caller knows its name.
 */
export function parseGltf(bytes: Uint8Array): GltfContainer {
  if (bytes.length === 0) throw damaged('The file is empty. Export it again.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isBinary = bytes.length >= 4 && view.getUint32(0, true) === MAGIC;
  if (!isBinary) return { json: parseJson(bytes), binary: undefined };
  const chunks = readChunks(bytes, view);
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw damaged('The file is damaged: it has no JSON chunk. Export it again.');
  return { json: parseJson(json), binary: chunks.get(BINARY_CHUNK) };
}

const damaged = (message: string): SpawnwrightError => new SpawnwrightError('bad-gltf', message);

const cutShort = (has: number, needs: number): SpawnwrightError =>
  damaged(`The file is cut short: it has ${has} bytes of ${needs}. Export or copy it again.`);

const wrongVersion = (version: string | number): SpawnwrightError =>
  damaged(`The file is glTF version ${version}, and only version 2 can be read. Export it as glTF 2.0.`);

/** The first chunk of each type. */
function readChunks(bytes: Uint8Array, view: DataView): Map<number, Uint8Array> {
  if (bytes.length < HEADER_BYTES) throw cutShort(bytes.length, HEADER_BYTES);
  const version = view.getUint32(4, true);
  if (version !== 2) throw wrongVersion(version);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw cutShort(bytes.length, length);
  const chunks = new Map<number, Uint8Array>();
  for (let offset = HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= length; ) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    if (end > length) throw damaged('The file is damaged: a chunk runs past its end. Export it again.');
    const type = view.getUint32(offset + 4, true);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    offset = end;
  }
  return chunks;
}

function decode(bytes: Uint8Array): string {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  const text = new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
  // Some exporters pad the JSON chunk with zeros, where the specification asks for spaces.
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end).trimStart();
}

function parseJson(bytes: Uint8Array): GltfJson {
  const text = decode(bytes);
  if (text.startsWith('version https://git-lfs')) {
    throw damaged('The file is a Git LFS pointer, not the model itself. Install Git LFS and run "git lfs pull".');
  }
  if (!text.startsWith('{')) {
    const what = text.startsWith('<') ? 'a web page' : text.startsWith('BLENDER') ? 'a .blend file' : undefined;
    throw damaged(what ? `The file is ${what}, not glTF.` : 'The file is not glTF: it is neither JSON nor a .glb.');
  }
  let json: PlainMap;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw damaged(`The file's JSON is damaged or cut short: ${messageOf(error)}`);
  }
  const version = isMap(json.asset) ? json.asset.version : undefined;
  if (typeof version !== 'string' && typeof version !== 'number') {
    throw damaged('The file is not glTF: it has no "asset" with a "version".');
  }
  if (Number.parseInt(String(version), 10) !== 2) throw wrongVersion(version);
  return json as unknown as GltfJson;
}
