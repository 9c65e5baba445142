import path from 'node:path';
import { createApp } from 'spawnwright';
import { beforeEach, expect, test } from 'vitest';
import { findTemplate, readTemplate } from '../../../generators/app/templates.ts';
import { customTags } from '../../../tools/schema/editor-schema.ts';
import { folder, listFiles, readText, repository } from '../../support/index.ts';
import { openEditor } from './language-server.ts';

let game: string;
beforeEach(() => {
  game = folder(Object.fromEntries(readTemplate(findTemplate('blank-3d'))));
});

test('a new game completes names, fields, variants and templates, and shows their docs', async () => {
  const { completions, hover } = await openEditor(game);
  expect(await completions('name: A\n|')).toEqual(expect.arrayContaining(['components', 'children', 'overrides']));
  const components = await completions('components:\n  |');
  expect(components).toEqual(expect.arrayContaining(['Walker', 'PointLight']));
  expect(components.filter((name) => /::|GlobalTransform|AmbientLight/.test(name))).toEqual([]);
  const fields = await completions('components:\n  PointLight:\n    |');
  expect(fields).toEqual(expect.arrayContaining(['range', 'shadowsEnabled']));
  expect(fields).not.toContain('shadows_enabled');
  expect(await completions('components:\n  Visibility: |')).toEqual(expect.arrayContaining(['Hidden', 'Visible']));
  const shapes = await completions('components:\n  Mesh3d:\n    |');
  expect(shapes).toContain('Sphere');
  expect(shapes).not.toContain('radius');
  expect(await completions('templates:\n  - |')).toEqual(
    expect.arrayContaining(['Autumn Tree', 'stock/Gold', 'blueprints/Shrine.glb']),
  );
  expect(await completions('children:\n  - components:\n      Spin:\n        |')).toContain('speed');
  expect(await completions('for:\n  i:\n    |')).toEqual(expect.arrayContaining(['count', 'table']));
  expect(await hover('grid:\n  leg|end: {}\n')).toContain('each character');
  expect(await hover('components:\n  Wal|ker:\n')).toContain('Walks where the move action');
  expect(await hover('components:\n  Walker:\n    spe|ed: 1\n')).toContain('Metres each second');
});

test('the editor marks mistakes', async () => {
  const { problems } = await openEditor(game);
  const mistakes = [
    'componets: {}',
    'components: { PointLigt: {} }',
    'components: { Walker: { sped: 1 } }',
    'components: { Walker: { speed: fast } }',
    'components: { Walker: { speed: -1 } }',
    'components: { Visibility: Hiden }',
    'components: { Mesh3d: Spehre }',
    'components: { Mesh3d: { Sphere: { raduis: 1 } } }',
    'components: [{ type: Walker, value: { sped: 1 } }]',
    'templates: [Tre]',
    'children: [Tre]',
    'remove: [Walkr]',
    'resources: { Walker: {} }',
    'components: { Walker: { speed: level * 2 } }',
    'params: { level: { default: 1, mni: 0 } }',
    'for: { i: { cuont: 3 } }',
    'if: level > 2',
    'at: [1, 2, 3, 4]',
    'grid: { legend: { T: Tre }, rows: T }',
    'patch: Tre',
    'patch: Tree\nabstract: true',
    'constants: { a: 1 }\ncomponents: {}',
    'children: [{ params: { a: 1 } }]',
  ];
  const found = await Promise.all(mistakes.map(problems));
  expect(mistakes.filter((_, i) => found[i].length === 0)).toEqual([]);
});

test("the editor marks neither the game's files nor the rarer spellings", async () => {
  const { problems } = await openEditor(game, customTags(createApp().registry));
  const files = listFiles(game).filter((file) => file.endsWith('.yaml'));
  const texts = [
    ...files.map((file) => readText(game, file)),
    ...listFiles(path.join(repository, 'prototypes')).map((file) => readText(repository, `prototypes/${file}`)),
    'components:\n  Mesh3d: !Sphere { radius: 2 }\n  Visibility: !Hidden\n  StandardMaterial:\n    alphaMode: !Mask 0.4\n    baseColor: !Srgba { red: 1, green: 0, blue: 0 }\n',
    'x-common: &c { range: .inf }\ncomponents:\n  PointLight:\n    <<: *c\n    shadows_enabled: true\n',
    'template: Tree, Player\n---\ntemplates: [../blueprints/Shrine.glb]\n---\n',
    'components:\n  - type: game::Walker\n    value: { $replace: { speed: 1 } }\n  - type: Spin\n',
    'constants: { pace: 2 }\n---\npatch: Tree\nat: [= pace, 0]\ncomponents: { Walker: { speed: = pace }, Visibility: = shown }\n',
  ];
  const found = await Promise.all(texts.map(problems));
  expect(found).toEqual(texts.map(() => []));
});
