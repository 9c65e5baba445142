import fc from 'fast-check';
import { createApp } from 'spawnwright';
import { expect, test } from 'vitest';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { glb, gltf, instance } from '../../support/gltf.ts';
import { open } from './project.ts';

const raw = (nodes, roots = [0]) => JSON.stringify({ asset: { version: '2.0' }, scenes: [{ nodes: roots }], nodes });
const chain = Array.from({ length: 20_000 }, (_, i) => ({ children: i < 19_999 ? [i + 1] : [] }));
const withMesh = { nodes: [{ name: 'A', mesh: {} }] };
const image = (uri) => gltf({ images: [{ uri }] });

test.each([
  [/is empty/, ''],
  [/cut short: it has 50 bytes/, glb().subarray(0, 50)],
  [/cut short/, Buffer.from('glTF')],
  [/version 1/, glb().fill(1, 4, 5)],
  [/version 1\.0/, '{"asset": {"version": "1.0"}}'],
  [/runs past its end/, glb().fill(255, 12, 16)],
  [/git lfs pull/, 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n'],
  [/web page/, '<!doctype html>'],
  [/JSON is damaged/, gltf().slice(0, -5)],
  [/no "asset"/, '{}'],
  [/nodes must be a list, not the number 3/, raw(3)],
  [/nodes\[0\] must be an object/, raw([null])],
  [/scenes\[0\]\.nodes\[0\] refers to number 4/, raw([{}], [4])],
  [/nodes\[0\]\.mesh refers to number 0, but there are none/, raw([{ mesh: 0 }])],
  [/nodes\[0\]\.translation must be a list of 3 numbers/, raw([{ translation: [1, '2', 3] }])],
  [/cycle, B > C > B/, raw([{ name: 'A' }, { name: 'B', children: [2] }, { name: 'C', children: [1, 0] }], [1])],
  [
    /"C" has two parents, "A" and "B"/,
    raw([{ name: 'A', children: [2] }, { name: 'B', children: [2] }, { name: 'C' }], [0, 1]),
  ],
  [/limit of 128/, raw(chain)],
  [/index refers to number 2/, gltf({ materials: [{ normalTexture: { index: 2 } }] })],
  [/holds 36 bytes/, glb({ ...withMesh, buffers: [{ byteLength: 99 }] })],
  [/POSITION refers to number 0/, glb({ ...withMesh, accessors: [] })],
  [/needs props\/a\.bin, which does not exist/, gltf({ ...withMesh, buffers: [{ uri: 'a.bin', byteLength: 36 }] })],
  [/There is props\/wood\.png, but letter case counts/, image('Wood.png')],
  [/outside the assets folder/, image('..%2F../wood.png')],
  [/outside the assets folder/, image('C:\\art\\wood.png')],
])('one error says %s', (message, contents) => {
  const project = open({
    'props/a.glb': contents,
    'props/wood.png': '',
    'level.gltf': gltf({ nodes: [instance('A', 'props/a.glb')] }),
  });
  expect(project.diagnostics).toMatchObject([
    { severity: 'error', file: 'props/a.glb', message: expect.stringMatching(message) },
  ]);
  expect(() => project.spawn('level.gltf')).toThrow('props/a.glb');
});

test.each([
  ['UTF-8', Buffer.from(`\ufeff${gltf({ nodes: [{ name: 'é' }] })}`)],
  ['UTF-16', Buffer.from(`\ufeff${gltf({ nodes: [{ name: 'é' }] })}`, 'utf16le')],
])('the byte-order mark of %s is no fault', (_, contents) => {
  expect(open({ 'a.gltf': contents }).spawn('a.gltf').children[0].components.Name).toBe('é');
});

test('whatever stands anywhere in the JSON, the file is read or its fault reported', () => {
  const extras = {
    PointLight: '(range: 1)',
    MaterialInfos: [{ name: 'M' }],
    skein: [{ Camera3d: { projection: 'Perspective' } }],
  };
  const valid = gltf({
    nodes: [
      {
        name: 'A',
        extras,
        mesh: { primitives: [{ material: 0 }] },
        children: [instance('B', 'b.glb'), { name: 'components', extras }],
      },
      {
        matrix: Array(16).fill(1),
        camera: { type: 'perspective', perspective: { yfov: 1 } },
        light: { type: 'spot', spot: {} },
      },
    ],
    materials: [{ name: 'M', alphaMode: 'MASK', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ uri: 'a.png' }],
    skins: [{ joints: [0] }],
  });
  const { registry } = createApp();
  let failed = 0;
  const property = fc.property(fc.nat(130), fc.oneof(fc.nat(4), fc.jsonValue({ maxDepth: 2 })), (place, value) => {
    let seen = 0;
    const damaged = JSON.stringify(JSON.parse(valid, (_, item) => (seen++ === place ? value : item)));
    const problems = [];
    const context = {
      path: 'a.gltf',
      registry,
      keepUnknown: true,
      files: new Set(['a.png']),
      hasFile: (path) => path === 'a.png',
      report: (problem) => problems.push(problem),
    };
    if (gltfFormat.read(Buffer.from(damaged), context).documents.length > 0) return;
    failed++;
    expect(problems.at(-1).code).toBe('bad-gltf');
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
  expect(failed).toBeGreaterThan(250);
});
