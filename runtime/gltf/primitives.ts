// Decodes glTF geometry, without a renderer. https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html#meshes
import { type Attribute, accessorAt, limitNumbers, numbersIn, readAccessor, readIndices } from './accessors.ts';
import type { GltfJson, GltfPrimitive } from './container.ts';
import { readDraco } from './draco.ts';
import type { GltfFile } from './file.ts';

/** Vertex attributes by their glTF names, such as `POSITION`. */
export type GltfAttributes = ReadonlyMap<string, Attribute>;

/** The decoded geometry of a primitive. Every attribute has one element for each vertex. */
export interface Primitive {
  /** `POSITION` is always there. */
  readonly attributes: GltfAttributes;
  /** Three for each triangle, anticlockwise from the front. Points and lines have none. */
  readonly indices: Uint32Array;
  /** For each morph target, what it adds to `POSITION`, `NORMAL` and `TANGENT`. Any may be left out. */
  readonly targets: readonly GltfAttributes[];
}

type Description = GltfPrimitive & {
  readonly mode?: number;
  readonly targets?: readonly Readonly<Record<string, number>>[];
};

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** The attributes that are read, and the sizes that each may have. */
const SIZES: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^(POSITION|NORMAL)$/, [3]],
  [/^(TANGENT|(JOINTS|WEIGHTS)_\d+)$/, [4]],
  [/^TEXCOORD_[01]$/, [2]],
  [/^COLOR_0$/, [3, 4]],
];
const MORPHED = ['POSITION', 'NORMAL', 'TANGENT'];

const sizesOf = (name: string): readonly number[] | undefined => SIZES.find(([names]) => names.test(name))?.[1];

/** Decodes one primitive into new arrays. `part` is like `Mesh2/Primitive1`, or `Mesh2` for the first. */
export async function readPrimitive(file: GltfFile, part = 'Mesh0'): Promise<Primitive> {
  const primitive = findPrimitive((await file.container).json, part);
  const { mode = TRIANGLES } = primitive;
  const names = Object.keys(primitive.attributes ?? {}).filter(sizesOf);
  if (!names.includes('POSITION') || ![TRIANGLES, STRIP, FAN].includes(mode)) {
    const attributes = new Map([['POSITION', { data: new Float32Array(), size: 3 }]]);
    return { attributes, indices: new Uint32Array(), targets: [] };
  }

  const morphed = (primitive.targets ?? []).flatMap((target) => MORPHED.flatMap((name) => target[name] ?? []));
  let numbers = 0;
  for (const index of [...names.map((name) => primitive.attributes[name]!), ...morphed])
    numbers += numbersIn(await accessorAt(file, index));
  limitNumbers(part, numbers);

  const draco = await readDraco(file, primitive, names);
  const attributes = new Map<string, Attribute>();
  for (const name of names) {
    attributes.set(name, draco?.attributes.get(name) ?? (await readAccessor(file, primitive.attributes[name]!)));
  }
  const positions = attributes.get('POSITION')!;
  const count = positions.data.length / positions.size;
  for (const [name, attribute] of attributes) checkShape(name, attribute, sizesOf(name)!, count);

  const targets: GltfAttributes[] = [];
  for (const [i, accessors] of (primitive.targets ?? []).entries()) {
    const target = new Map<string, Attribute>();
    for (const name of MORPHED.filter((each) => accessors[each] !== undefined)) {
      target.set(name, await readAccessor(file, accessors[name]!));
      checkShape(`${name} of morph target ${i}`, target.get(name)!, [3], count);
    }
    targets.push(target);
  }

  const order = async (): Promise<Uint32Array> =>
    primitive.indices === undefined ? counting(count) : readIndices(file, primitive.indices);
  const indices = draco?.indices ?? trianglesOf(await order(), mode);
  const stray = indices.find((index) => index >= count);
  if (stray !== undefined) throw new Error(`A triangle uses vertex ${stray}, but there are only ${count}.`);
  return { attributes, indices, targets };
}

/** Returns an unwelded copy, in which no two triangles share a vertex. */
export function unshared({ attributes, indices, targets }: Primitive): Primitive {
  const pick = ({ data, size }: Attribute): Attribute => {
    const copy = new Float32Array(indices.length * size);
    for (let i = 0; i < copy.length; i++) copy[i] = data[indices[Math.floor(i / size)]! * size + (i % size)]!;
    return { data: copy, size };
  };
  const pickAll = (all: GltfAttributes): GltfAttributes => new Map(Array.from(all, ([name, one]) => [name, pick(one)]));
  return { attributes: pickAll(attributes), indices: counting(indices.length), targets: targets.map(pickAll) };
}

function findPrimitive({ meshes = [] }: GltfJson, part: string): Description {
  const [, mesh = -1, primitive = 0] = /^Mesh(\d+)(?:\/Primitive(\d+))?$/.exec(part) ?? [];
  const found = meshes[Number(mesh)]?.primitives?.[Number(primitive)];
  if (found) return found;
  if (meshes.length === 0) throw new Error('The file has no meshes.');
  const last = `Mesh${meshes.length - 1}/Primitive${(meshes.at(-1)!.primitives?.length || 1) - 1}`;
  throw new Error(`The file has no ${part}. Its last primitive is ${last}.`);
}

function checkShape(name: string, { data, size }: Attribute, sizes: readonly number[], count: number): void {
  if (!sizes.includes(size)) throw new Error(`${name} has ${size} numbers for each vertex, not ${sizes.join(' or ')}.`);
  if (data.length !== count * size)
    throw new Error(`There are ${count} positions but ${data.length / size} of ${name}.`);
}

const counting = (length: number): Uint32Array => new Uint32Array(length).map((_, i) => i);

function trianglesOf(order: Uint32Array, mode: number): Uint32Array {
  if (mode === TRIANGLES) return order.subarray(0, order.length - (order.length % 3));
  const triangles = new Uint32Array(3 * Math.max(0, order.length - 2));
  for (let i = 0; i < order.length - 2; i++) {
    // Every other triangle of a strip is wound the other way.
    const swap = mode === STRIP ? i % 2 : 0;
    triangles[3 * i] = order[mode === FAN ? 0 : i]!;
    triangles[3 * i + 1] = order[i + 1 + swap]!;
    triangles[3 * i + 2] = order[i + 2 - swap]!;
  }
  return triangles;
}
