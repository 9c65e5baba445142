// What real exporters write against the letter of glTF, or beyond what we read.

import { Assets, createApp } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { openGltf } from '../../../runtime/gltf/file.ts';
import { readPrimitive } from '../../../runtime/gltf/primitives.ts';
import { gltf } from '../../support/gltf.ts';
import { game } from '../prototypes/fixtures.ts';
import { open } from './project.ts';

const raw = (nodes, roots, more = {}) =>
  JSON.stringify({ asset: { version: '2.0' }, scenes: [{ nodes: roots }], nodes, ...more });
const outline = ({ children }) =>
  children.map((child) => child.components.Name + (child.children.length > 0 ? `(${outline(child)})` : '')).join(' ');
const named = (name, ...children) => ({ name, children });

test.each([
  ['a root below a node that no scene uses', raw([named('Unused', 1), named('A', 2), named('B')], [1]), 'A(B)'],
  ['a second parent that no scene uses', raw([named('Unused', 2), named('A', 2), named('B')], [1]), 'A(B)'],
  ['a root that is listed twice', raw([named('A')], [0, 0]), 'A'],
  ['a child that is listed twice', raw([named('A', 1, 1), named('B')], [0]), 'A(B)'],
  ['a scene that lists children too', raw([named('B'), named('A', 0), named('C')], [0, 1, 2]), 'A(B) C'],
  ['-1 for no index', raw([{ name: 'A', mesh: -1, skin: -1, camera: -1 }], [0], { scene: -1 }), 'A'],
  ['empty lists for no transform', raw([{ name: 'A', matrix: [], scale: [] }], [0]), 'A'],
])('%s is read without a word', (_, contents, expected) => {
  const { spawn, diagnostics } = open({ 'a.gltf': contents });
  expect([outline(spawn('a.gltf')), diagnostics]).toEqual([expected, []]);
});

test('a parent that no scene uses does not move the root', () => {
  const nodes = [{ translation: [9, 9, 9], children: [1] }, { translation: [1, 2, 3] }];
  const [root] = open({ 'a.gltf': raw(nodes, [1]) }).spawn('a.gltf').children;
  expect(root.components.Transform.translation).toEqual([1, 2, 3]);
});

test('a mesh with -1 for what it lacks is read, with the names that its primitive gives to morph targets', async () => {
  const json = JSON.parse(gltf({ nodes: [{ name: 'A', mesh: {} }], materials: [{ normalTexture: { index: -1 } }] }));
  json.meshes[0].weights = [];
  Object.assign(json.meshes[0].primitives[0], {
    attributes: { POSITION: 0, NORMAL: -1, JOINTS_0: -1 },
    indices: -1,
    material: -1,
    targets: [{ POSITION: 0, TANGENT: -1 }],
    extras: { targetNames: ['Smile'] },
  });
  const text = JSON.stringify(json);
  const { spawn, diagnostics } = open({ 'a.gltf': text });
  expect(diagnostics).toEqual([]);
  expect(spawn('a.gltf').children[0].components.MorphWeights).toEqual({ weights: [0], names: ['Smile'] });
  const assets = createApp().world.getResource(Assets);
  assets.source = async () => Buffer.from(text);
  const { attributes, indices, targets } = await readPrimitive(openGltf(assets, 'a.gltf').value);
  expect([[...attributes.keys()], [...indices], [...targets[0].keys()]]).toEqual([
    ['POSITION'],
    [0, 1, 2],
    ['POSITION'],
  ]);
});

test('nodes without a scene get a hint', () => {
  expect(open({ 'a.gltf': raw([named('A')], []) }).diagnostics).toMatchObject([
    { severity: 'hint', code: 'empty-scene' },
  ]);
});

describe('an extension', () => {
  const INSTANCING = 'EXT_mesh_gpu_instancing';
  const file = (name, { required, used }) =>
    raw([{ name: 'A', extensions: used ? { [name]: {} } : {} }], [0], {
      extensionsUsed: [name],
      extensionsRequired: required ? [name] : [],
    });

  test.each([
    [INSTANCING, { required: true, used: true }, ['warning']],
    ['ACME_bend', { required: true, used: true }, ['warning']],
    ['KHR_materials_variants', { required: true, used: true }, ['hint']],
    ['ACME_bend', { required: true, used: false }, ['hint']],
    [INSTANCING, { required: false, used: true }, ['hint']],
    [INSTANCING, { required: false, used: false }, []],
    ['ACME_notes', { required: false, used: true }, []],
    ['KHR_mesh_quantization', { required: true, used: true }, []],
  ])('%s, with %j, gives %j, and the model still spawns', (name, how, severities) => {
    const { spawn, diagnostics } = open({ 'a.gltf': file(name, how) });
    const message = expect.stringContaining(name);
    expect(diagnostics).toMatchObject(
      severities.map((severity) => ({ severity, code: 'unsupported-extension', message })),
    );
    expect(outline(spawn('a.gltf'))).toBe('A');
  });
});

test('a .gltf that is loaded at run time finds its buffer under the assets root', async () => {
  const json = JSON.parse(gltf({ nodes: [{ name: 'A', mesh: {} }] }));
  const bytes = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  const withBuffer = (uri) => JSON.stringify({ ...json, buffers: [{ ...json.buffers[0], uri }] });
  const { world, check } = game();
  const assets = world.getResource(Assets);
  const disk = { 'props/a.gltf': Buffer.from(withBuffer('a.bin')), 'props/a.bin': bytes };
  assets.source = async (path) => disk[path];
  expect(check({ 'props/a.gltf': withBuffer('a.bin') }).diagnostics).toEqual([]);
  expect((await readPrimitive(openGltf(assets, 'props/a.gltf').value)).indices).toHaveLength(3);
  expect(check({ 'props/a.gltf': withBuffer('../../a.bin') }).diagnostics).toMatchObject([{ code: 'outside-root' }]);
});
