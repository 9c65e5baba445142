import { Assets } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { readAccessor, readIndices } from '../../../runtime/gltf/accessors.ts';
import { parseGltf } from '../../../runtime/gltf/container.ts';
import { openGltf } from '../../../runtime/gltf/file.ts';
import { readPrimitive, unshared } from '../../../runtime/gltf/primitives.ts';
import { influencesOf, readBindPose } from '../../../runtime/gltf/skins.ts';
import { riggedGlb } from '../../support/rigged.ts';
import { open as openProject } from '../importers/project.ts';
import { COMPRESSIONS, compressed } from './compressed.ts';

function open(content: Uint8Array | string) {
  const assets = new Assets();
  assets.source = async () => Buffer.from(content);
  return openGltf(assets, 'a.gltf').value;
}

const uriOf = (bytes: ArrayBufferView) =>
  `data:;base64,${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64')}`;

/** A file whose only buffer view holds `data`. */
function holding(data: ArrayBufferView, accessors: object[], view = {}, rest = {}) {
  const { byteLength } = data;
  const buffers = [{ byteLength, uri: uriOf(data) }];
  const bufferViews = [{ buffer: 0, byteLength, ...view }];
  return open(JSON.stringify({ asset: { version: '2.0' }, buffers, bufferViews, accessors, ...rest }));
}

const BYTES = { bufferView: 0, componentType: 5121, type: 'SCALAR', count: 2 };

describe('accessors', () => {
  test.each([
    [5120, new Int8Array([-128, 127]), [-1, 1]],
    [5121, new Uint8Array([0, 255]), [0, 1]],
    [5122, new Int16Array([-32768, 32767]), [-1, 1]],
    [5123, new Uint16Array([0, 65535]), [0, 1]],
    [5126, new Float32Array([-2.5, 7]), [-2.5, 7]],
  ])('component type %i is read as it is, and normalised', async (componentType, data, normalised) => {
    const file = holding(data, [
      { ...BYTES, componentType },
      { ...BYTES, componentType, normalized: true },
    ]);
    expect([...(await readAccessor(file, 0)).data]).toEqual([...data]);
    expect([...(await readAccessor(file, 1)).data]).toEqual(normalised);
  });

  const counting = new Uint8Array(12).map((_, i) => i);
  const sparse = (at: number) => ({
    count: 1,
    indices: { bufferView: 0, byteOffset: at, componentType: 5121 },
    values: { bufferView: 0, byteOffset: 9 },
  });

  test.each([
    ['a stride', { type: 'VEC2', byteOffset: 1 }, { byteStride: 8 }, [1, 2, 9, 10]],
    ['the padded columns of a matrix', { type: 'MAT3', count: 1 }, {}, [0, 1, 2, 4, 5, 6, 8, 9, 10]],
    ['sparse values over data', { count: 3, sparse: sparse(1) }, {}, [0, 9, 2]],
    ['sparse values over zeros', { bufferView: undefined, count: 3, sparse: sparse(1) }, {}, [0, 9, 0]],
  ])('%s', async (_, accessor, view, expected) => {
    expect([...(await readAccessor(holding(counting, [{ ...BYTES, ...accessor }], view), 0)).data]).toEqual(expected);
  });

  test.each([
    [{ count: 13 }, 'Accessor 0 needs 13 bytes, but buffer view 0 has 12.'],
    [{ count: 1e12, bufferView: undefined }, 'past the limit of 100000000'],
    [{ byteOffset: -1 }, 'from byte -1'],
    [{ byteOffset: {} }, 'accessors[0].byteOffset must be a number'],
    [{ sparse: 1 }, 'accessors[0].sparse must be an object'],
    [{ type: 'VEC5' }, 'unknown type "VEC5"'],
    [{ componentType: 1 }, 'unknown component type 1'],
    [{ bufferView: 4 }, 'no buffer view 4'],
    [{ sparse: sparse(5) }, 'replaces element 5, but has only 2'],
  ])('%j is refused', async (accessor, message) => {
    await expect(readAccessor(holding(counting, [{ ...BYTES, ...accessor }]), 0)).rejects.toThrow(message);
  });

  test('indices that a float cannot hold are exact', async () => {
    const file = holding(new Uint32Array([2 ** 24 + 1, 2 ** 32 - 2]), [{ ...BYTES, componentType: 5125 }]);
    expect([...(await readIndices(file, 0))]).toEqual([2 ** 24 + 1, 2 ** 32 - 2]);
  });
});

describe('primitives', () => {
  const quantised = (...primitives: object[]) =>
    holding(
      new Uint8Array(12).fill(9),
      [
        { ...BYTES, type: 'VEC3', count: 4 },
        { ...BYTES, count: 3 },
      ],
      {},
      {
        meshes: [{ primitives: primitives.map((primitive) => ({ attributes: { POSITION: 0 }, ...primitive })) }],
      },
    );

  test.each([
    [4, [0, 1, 2]],
    [5, [0, 1, 2, 1, 3, 2]],
    [6, [0, 1, 2, 0, 2, 3]],
    [1, []],
  ])('mode %i gives the triangles %j', async (mode, indices) => {
    expect([...(await readPrimitive(quantised({ mode }))).indices]).toEqual(indices);
  });

  test('a bad one fails alone, with the reason', async () => {
    const file = quantised({}, { indices: 1 }, { attributes: { POSITION: 0, NORMAL: 1 } });
    expect((await readPrimitive(file, 'Mesh0/Primitive0')).indices).toHaveLength(3);
    await expect(readPrimitive(file, 'Mesh0/Primitive1')).rejects.toThrow('uses vertex 9, but there are only 4');
    await expect(readPrimitive(file, 'Mesh0/Primitive2')).rejects.toThrow('NORMAL has 1 numbers for each vertex');
    await expect(readPrimitive(file, 'Mesh1')).rejects.toThrow('Its last primitive is Mesh0/Primitive2.');
  });

  test('of twelve joints the eight strongest move a vertex, with weights that add up to 1', () => {
    const set = (n: number, weight: number) =>
      [
        [`JOINTS_${n}`, { data: new Float32Array(4).map((_, i) => 4 * n + i), size: 4 }],
        [`WEIGHTS_${n}`, { data: new Float32Array(4).fill(weight), size: 4 }],
      ] as const;
    const sets = influencesOf(new Map([...set(0, 0.5), ...set(1, 3), ...set(2, 1)]));
    expect(sets.map(({ joints, weights }) => [[...joints.data], weights.data[0]])).toEqual([
      [[4, 5, 6, 7], 3 / 16],
      [[8, 9, 10, 11], 1 / 16],
    ]);
  });

  test('a skin knows which joint is above which', async () => {
    expect((await readBindPose(open(await riggedGlb()), 'Skin0')).parents).toEqual([-1, 0]);
  });
});

describe.each(COMPRESSIONS)('%s', (compression) => {
  /** Every corner of every triangle, rounded and sorted, since an encoder may reorder them. */
  async function cornersOf(content: Uint8Array | string, part: string) {
    const { attributes, targets, indices } = unshared(await readPrimitive(open(content), part));
    const all = [attributes, ...targets].flatMap((each) => [...each].sort(([a], [b]) => a.localeCompare(b)));
    const cornerAt = (i: number) =>
      all.map(([name, { data, size }]) => [
        name,
        ...data.slice(i * size, (i + 1) * size).map((n) => Math.round(n * 20)),
      ]);
    return Array.from(indices, (i) => cornerAt(i).join()).sort();
  }
  const asText = (json, binary: Uint8Array) =>
    JSON.stringify({ ...json, buffers: json.buffers.with(0, { ...json.buffers[0], uri: uriOf(binary) }) });

  test('gives the same triangles, joints and morph targets, and passes the check', async () => {
    const plain = await riggedGlb();
    const packed = await compressed(plain, compression);
    const { json, binary } = parseGltf(packed);
    expect(json.extensionsRequired?.join()).toMatch(/_compression/);
    for (const content of [packed, asText(json, binary!).replaceAll('EXT_meshopt', 'KHR_meshopt')]) {
      for (const part of ['Mesh0', 'Mesh1', 'Mesh2']) {
        expect(await cornersOf(content, part)).toEqual(await cornersOf(plain, part));
      }
      expect(openProject({ 'a.glb': content }).diagnostics).toEqual([]);
    }
  });

  test('damaged data is an error that names its buffer view', async () => {
    const { json, binary } = parseGltf(await compressed(await riggedGlb(), compression));
    await expect(readPrimitive(open(asText(json, binary!.fill(7))))).rejects.toThrow(/buffer view \d+ is damaged/);
  });
});
