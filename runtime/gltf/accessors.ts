// Decodes glTF accessors. https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html#accessors
import { type GltfFile, itemAt } from './file.ts';

/** A list of elements, each of `size` numbers. */
export interface Attribute {
  readonly data: Float32Array;
  readonly size: number;
}

interface BufferRange {
  readonly bufferView?: number;
  readonly byteOffset?: number;
}

/** An accessor as the file describes it. */
export interface GltfAccessor extends BufferRange {
  readonly componentType: number;
  readonly normalized?: boolean;
  readonly count: number;
  readonly type: string;
  readonly sparse?: {
    readonly count: number;
    readonly indices?: BufferRange & { readonly componentType: number };
    readonly values?: BufferRange;
  };
}

interface ComponentType {
  readonly bytes: number;
  /** The stored value that means 1 in a normalized accessor. */
  readonly one: number;
  read(view: DataView, at: number): number;
}

const COMPONENT_TYPES = new Map<number, ComponentType>([
  [5120, { bytes: 1, one: 127, read: (view, at) => view.getInt8(at) }],
  [5121, { bytes: 1, one: 255, read: (view, at) => view.getUint8(at) }],
  [5122, { bytes: 2, one: 32767, read: (view, at) => view.getInt16(at, true) }],
  [5123, { bytes: 2, one: 65535, read: (view, at) => view.getUint16(at, true) }],
  [5125, { bytes: 4, one: 4294967295, read: (view, at) => view.getUint32(at, true) }],
  [5126, { bytes: 4, one: 1, read: (view, at) => view.getFloat32(at, true) }],
]);
const UNSIGNED = [5121, 5123, 5125];

/** Columns and rows. */
const SHAPES = new Map<string, readonly [number, number]>([
  ['SCALAR', [1, 1]],
  ['VEC2', [1, 2]],
  ['VEC3', [1, 3]],
  ['VEC4', [1, 4]],
  ['MAT2', [2, 2]],
  ['MAT3', [3, 3]],
  ['MAT4', [4, 4]],
]);

/** Data may be compressed, shared or implicitly zero, so a tiny file could otherwise allocate any amount of memory. */
const MAX_NUMBERS = 100_000_000;

/** Throws if data would decode to more than `MAX_NUMBERS` numbers. */
export function limitNumbers(what: string, count: number): void {
  if (count > MAX_NUMBERS) throw new Error(`${what} has ${count} numbers, past the limit of ${MAX_NUMBERS}.`);
}

/** Decodes an accessor into a new, tightly packed array. Matrices are column-major. */
export async function readAccessor(file: GltfFile, index: number): Promise<Attribute> {
  const accessor = await accessorAt(file, index);
  const data = await readNumbers(file, accessor, `Accessor ${index}`, Float32Array);
  return attributeOf(accessor, data);
}

/** Decodes an accessor as integers, since a 32-bit float is exact only up to 2^24. */
export async function readIndices(file: GltfFile, index: number): Promise<Uint32Array> {
  const accessor = await accessorAt(file, index);
  if (accessor.type !== 'SCALAR' || !UNSIGNED.includes(accessor.componentType)) {
    throw new Error(`Accessor ${index} is used for indices, so it must hold single unsigned integers.`);
  }
  return readNumbers(file, accessor, `Accessor ${index}`, Uint32Array);
}

/** Returns an accessor's JSON, after validating its type and count. */
export async function accessorAt(file: GltfFile, index: number): Promise<GltfAccessor> {
  const { accessors } = (await file.container).json as { accessors?: readonly GltfAccessor[] };
  const accessor = itemAt(accessors, index, 'accessor');
  const { type, componentType, count } = accessor;
  if (!SHAPES.has(type)) throw new Error(`Accessor ${index} has the unknown type ${JSON.stringify(type)}.`);
  if (!COMPONENT_TYPES.has(componentType)) {
    throw new Error(`Accessor ${index} has the unknown component type ${JSON.stringify(componentType)}.`);
  }
  if (!isCount(count)) throw new Error(`Accessor ${index} cannot have ${JSON.stringify(count)} elements.`);
  limitNumbers(`Accessor ${index}`, numbersIn(accessor));
  return accessor;
}

/** Wraps decoded numbers as an attribute. A normalized accessor is scaled in place. */
export function attributeOf(accessor: GltfAccessor, data: Float32Array): Attribute {
  const { one } = COMPONENT_TYPES.get(accessor.componentType)!;
  if (accessor.normalized && one > 1) for (let i = 0; i < data.length; i++) data[i] = Math.max(data[i]! / one, -1);
  return { data, size: sizeOf(accessor) };
}

/** The count of numbers in a validated accessor. */
export const numbersIn = (accessor: GltfAccessor): number => accessor.count * sizeOf(accessor);

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

function sizeOf({ type }: GltfAccessor): number {
  const [columns, rows] = SHAPES.get(type)!;
  return columns * rows;
}

async function readNumbers<T extends Float32Array | Uint32Array>(
  file: GltfFile,
  accessor: GltfAccessor,
  name: string,
  List: new (length: number) => T,
): Promise<T> {
  const { type, componentType, count, sparse } = accessor;
  const size = sizeOf(accessor);
  const data = accessor.bufferView === undefined ? new List(count * size) : await unpack(file, accessor, name, List);
  if (!sparse) return data;

  const { indices, values } = sparse;
  if (
    !indices ||
    !values ||
    !UNSIGNED.includes(indices.componentType) ||
    !isCount(sparse.count) ||
    sparse.count > count
  ) {
    throw new Error(`${name} is sparse, but its indices, values or count are invalid for ${count} elements.`);
  }
  const elements = await unpack(file, { ...indices, type: 'SCALAR', count: sparse.count }, name, Uint32Array);
  const changes = await unpack(file, { ...values, type, componentType, count: sparse.count }, name, List);
  for (const [i, element] of elements.entries()) {
    if (element >= count) throw new Error(`${name} replaces element ${element}, but has only ${count}.`);
    data.set(changes.subarray(i * size, (i + 1) * size), element * size);
  }
  return data;
}

async function unpack<T extends Float32Array | Uint32Array>(
  file: GltfFile,
  { bufferView = -1, byteOffset = 0, componentType, type, count }: GltfAccessor,
  name: string,
  List: new (length: number) => T,
): Promise<T> {
  const source = await file.readBufferView(bufferView);
  const { bytes, read } = COMPONENT_TYPES.get(componentType)!;
  const [columns, rows] = SHAPES.get(type)!;
  // Each column of a matrix starts on a multiple of four bytes.
  const columnBytes = columns > 1 ? Math.ceil((rows * bytes) / 4) * 4 : rows * bytes;
  const elementBytes = (columns - 1) * columnBytes + rows * bytes;
  const { byteStride } = (await file.container).json.bufferViews![bufferView] as { byteStride?: number };
  const stride = byteStride || columns * columnBytes;
  if (!isCount(byteOffset) || !isCount(stride) || stride < elementBytes) {
    throw new Error(`${name} cannot have elements of ${elementBytes} bytes every ${stride}, from byte ${byteOffset}.`);
  }
  const end = count === 0 ? 0 : byteOffset + (count - 1) * stride + elementBytes;
  if (end > source.length) {
    throw new Error(`${name} needs ${end} bytes, but buffer view ${bufferView} has ${source.length}.`);
  }
  const into = new List(count * columns * rows);
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  for (let element = 0, next = 0; element < count; element++) {
    for (let column = 0; column < columns; column++) {
      const start = byteOffset + element * stride + column * columnBytes;
      for (let row = 0; row < rows; row++) into[next++] = read(view, start + row * bytes);
    }
  }
  return into;
}
