// Validates the JSON types that the geometry, skin, clip and texture readers rely on.

import { describe } from '../core/describe.ts';
import { isList, isMap } from '../core/plain.ts';
import { MESHOPT_EXTENSIONS } from './meshopt.ts';

/** A kind of value, a list of one shape, or an object. `*` stands for every key. */
type JsonShape = 'number' | 'index' | 'string' | readonly [JsonShape] | { readonly [key: string]: JsonShape };

const INDICES = { '*': 'index' } as const;
const VIEW_OFFSET = { bufferView: 'index', byteOffset: 'number' } as const;
const RANGE = { buffer: 'number', byteOffset: 'number', byteLength: 'number', byteStride: 'number' } as const;
const PACKED = { ...RANGE, count: 'number', mode: 'string', filter: 'string' } as const;
const PRIMITIVE: JsonShape = {
  attributes: INDICES,
  indices: 'index',
  targets: [INDICES],
  extensions: { KHR_draco_mesh_compression: { ...VIEW_OFFSET, attributes: INDICES } },
};
const FILE: JsonShape = {
  accessors: [{ ...VIEW_OFFSET, sparse: { indices: VIEW_OFFSET, values: VIEW_OFFSET } }],
  animations: [{ channels: [{ sampler: 'number' }], samplers: [{ input: 'number', output: 'number' }] }],
  buffers: [{ uri: 'string' }],
  bufferViews: [{ ...RANGE, extensions: Object.fromEntries(MESHOPT_EXTENSIONS.map((name) => [name, PACKED])) }],
  images: [{ ...VIEW_OFFSET, uri: 'string' }],
  meshes: [{ primitives: [PRIMITIVE] }],
  nodes: [{ children: ['number'] }],
  skins: [{ joints: ['number'], inverseBindMatrices: 'index' }],
  textures: [{ source: 'index', sampler: 'index' }],
};

/** Throws at the first value of the wrong type. Deletes keys that hold null, or -1 for an index. */
export function validateGltfJson(value: unknown, shape: JsonShape = FILE, path = ''): void {
  const wrong = (wanted: string): Error => new Error(`${path} must be ${wanted}, not ${describe(value)}.`);
  if (typeof shape === 'string') {
    if (typeof value !== (shape === 'string' ? shape : 'number')) throw wrong(shape === 'string' ? 'text' : 'a number');
  } else if (Array.isArray(shape)) {
    if (!isList(value)) throw wrong('a list');
    for (const [i, item] of value.entries()) validateGltfJson(item, shape[0], `${path}[${i}]`);
  } else {
    if (!isMap(value)) throw wrong('an object');
    const shapes = shape as Record<string, JsonShape>;
    for (const key of Object.keys('*' in shapes ? value : shapes)) {
      const inner = shapes['*'] ?? shapes[key];
      if (value[key] === null || (value[key] === -1 && inner === 'index')) Reflect.deleteProperty(value, key);
      if (value[key] !== undefined) validateGltfJson(value[key], inner, path ? `${path}.${key}` : key);
    }
  }
}
