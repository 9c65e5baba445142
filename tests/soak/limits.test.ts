// Each input passes a limit by far, and is read in a process that has too little memory to take it at its word.
import path from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseGltf } from '../../runtime/gltf/container.ts';
import { FORMAT_1 } from '../frozen/stored.ts';
import { ktx2 } from '../runtime/babylon/fog-stage.ts';
import { compressed } from '../runtime/gltf/compressed.ts';
import { glb, gltf, packGlb } from '../support/gltf.ts';
import { folder, mustRun, readText, repository } from '../support/index.ts';
import { riggedGlb } from '../support/rigged.ts';

const [HEAP_MEGABYTES, PROCESS_MEGABYTES] = [128, 350];

const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const nested = (depth: number, open = '[', close = ']') => open.repeat(depth) + close.repeat(depth);
/** Prototypes of which each after the first is made from the one before. */
const line = (count: number, from: (before: string) => object) =>
  JSON.stringify(times(count, (i) => ({ name: `P${i}`, ...(i > 0 && from(`P${i - 1}`)) })));
const aliases = (first: string, twice: (alias: string) => string) =>
  [`x-0: &a0 ${first}`, ...times(60, (i) => `x-${i + 1}: &a${i + 1} ${twice(`*a${i}`)}`)].join('\n');
const withExtra = (value: string) => gltf({ nodes: [{ name: 'A', extras: { Transform: '@' } }] }).replace('"@"', value);
const withMesh = (rest: object, primitive = {}) => glb({ nodes: [{ mesh: { primitives: [primitive] } }], ...rest });
const points = (count: number, rest = {}) => ({ accessors: [{ componentType: 5126, type: 'VEC3', count, ...rest }] });
const request = (params: string) => `{"id":1,"method":"world.query","params":${params}}`;

function meshoptBomb(count: number): Buffer {
  const packed = { buffer: 0, byteLength: 36, byteStride: 12, count, mode: 'ATTRIBUTES' };
  const bufferViews = [{ buffer: 0, byteLength: 36, extensions: { EXT_meshopt_compression: packed } }];
  return withMesh({ bufferViews });
}

/** A real file, but for the count of triangles in its Draco header. */
async function dracoBomb(): Promise<Buffer> {
  const { json, binary } = parseGltf(await compressed(await riggedGlb(), 'Draco'));
  const view = json.bufferViews[json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression.bufferView];
  const fiftyMillion = [0x80, 0xe1, 0xeb, 0x17];
  binary.set([...fiftyMillion, ...fiftyMillion, 0, ...fiftyMillion, 0], (view.byteOffset ?? 0) + 12);
  return packGlb(json, binary);
}

/** A Zstandard frame of 4 GB: each block of four bytes stands for 128 KiB of one value. */
const zstdBomb = () =>
  Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, ...times(32_768, (i) => [i < 32_767 ? 2 : 3, 0, 0x10, 7]).flat()]);

/** A zlib stream of 4 GB with no end: flushed, each megabyte of zeros is packed alone, and so can be repeated. */
function zlibBomb(): Buffer {
  const megabyte = deflateSync(Buffer.alloc(2 ** 20), { finishFlush: 3 });
  return Buffer.concat([megabyte, ...times(4096, () => megabyte.subarray(2))]);
}

const voxels = (side: number, supercompressionScheme: number, levelData: Buffer, claimed = side ** 3) =>
  ktx2([side, side, side], levelData, {
    supercompressionScheme,
    levels: [{ levelData, uncompressedByteLength: claimed }],
  });

async function feed(reader: string, name: string, contents: string | Uint8Array): Promise<string[]> {
  const file = path.join(folder({ [name]: contents }), name);
  const script = path.join(repository, 'tests/soak/feed.mjs');
  const { stdout } = await mustRun(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, script, reader, file]);
  const { errors, megabytes, milliseconds } = JSON.parse(stdout);
  console.log(`${milliseconds} ms, ${megabytes} MB`);
  expect(megabytes).toBeLessThan(PROCESS_MEGABYTES);
  return errors;
}

// biome-ignore format: a line for each input
test.each([
  ['a long file', 'content', 'a.yaml', () => '- a\n'.repeat(20e6), /limit of 16/],
  ['nested YAML', 'content', 'a.yaml', () => nested(5e6), /limit of 128/],
  ['nested YAML blocks', 'content', 'a.yaml', () => '- '.repeat(5e6), /limit of 128/],
  ['nested JSON', 'content', 'a.json', () => nested(5e6), /limit of 128/],
  ['aliases of lists', 'content', 'a.yaml', () => aliases('[1]', (alias) => `[${alias}, ${alias}]`), /limit of 1000000/],
  ['aliases of long text', 'content', 'a.yaml', () => aliases('a'.repeat(1e6), (alias) => `[${alias}, ${alias}]`), /limit of 1000000/],
  ['merged aliases', 'content', 'a.yaml', () => aliases('{ a: 1 }', (alias) => `{ <<: ${alias}, a: ${alias}, b: ${alias} }`), /limit of 1000000/],
  ['children that double', 'content', 'a.json', () => line(200, (one) => ({ children: [one, one] })), /limit of 250000/],
  ['levels of children', 'content', 'a.json', () => line(10_000, (one) => ({ children: [one] })), /limit of 512/],
  ['a line of templates', 'content', 'a.json', () => line(10_000, (one) => ({ templates: [one] })), /limit of 1024/],
  ['nested RON', 'content', 'a.gltf', () => withExtra(`"${nested(2e6, '(', ')')}"`), /64/],
  ['nested extras', 'content', 'a.gltf', () => withExtra(nested(2e5)), /limit of 64/],
  ['nested nodes', 'content', 'a.glb', () => packGlb({ asset: { version: '2.0' }, scenes: [{ nodes: [0] }], nodes: [...times(1e5, (i) => ({ children: [i + 1] })), {}] }, new Uint8Array()), /limit of 128/],
  ['a billion entities', 'spawn', 'a.yaml', () => 'name: A', /16777215/],
  ['an accessor of zeros', 'geometry', 'a.glb', () => withMesh(points(8e7)), /limit of 100000000/],
  ['an accessor longer than its data', 'geometry', 'a.glb', () => withMesh(points(33e6, { bufferView: 0 })), /buffer view 0 has 36/],
  ['morph targets of zeros', 'geometry', 'a.glb', () => withMesh(points(1e6), { targets: times(1000, () => ({ POSITION: 0 })) }), /limit of 100000000/],
  ['a meshopt view', 'geometry', 'a.glb', () => meshoptBomb(1e8), /36 bytes cannot hold/],
  ['a Draco mesh', 'geometry', 'a.glb', dracoBomb, /limit of 100000000/],
  ['voxels along a side', 'voxels', 'a.ktx2', () => voxels(1e5, 2, zstdBomb()), /at most 2048/],
  ['voxels in all', 'voxels', 'a.ktx2', () => voxels(1600, 2, zstdBomb()), /limit of 512 MB/],
  ['a nested save', 'save', 'a.json', () => readText(FORMAT_1, 'save.json').replace(/"note":/, `"deep":${nested(5e5)},$&`), /more than 256 deep/],
  ['a long request', 'request', 'a.json', () => request(`"${'a'.repeat(30e6)}"`), /4 MiB|4194304/],
  ['a long batch', 'request', 'a.json', () => `[${times(1e6, () => '{}')}]`, /1 to 1000 requests/],
  ['nested params', 'request', 'a.json', () => request(nested(1e6)), /64 levels/],
  ['many steps', 'request', 'a.json', () => '{"id":1,"method":"spawnwright.step","params":{"frames":1e12}}', /10,?000/],
])('one error refuses %s', async (_, reader, name, make, message) => {
  expect(await feed(reader, name, await make())).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['Zstandard', 2, zstdBomb],
  ['zlib', 3, zlibBomb],
])('no more is unpacked from %s than the voxels take', async (_, scheme, bomb) => {
  expect(await feed('voxels', 'a.ktx2', voxels(8, scheme, bomb()))).toEqual([]);
});

test('an eighth of the largest YAML file is checked in a quarter of a 512 MB heap', async () => {
  const children = times(32_000, (i) => `- { components: { Transform: { translation: [${i}, 0, 1] } } }`);
  const text = `name: A\nchildren:\n${children.join('\n')}\n- Missing`;
  expect(await feed('content', 'a.yaml', text)).toEqual([expect.stringContaining('"Missing"')]);
});
