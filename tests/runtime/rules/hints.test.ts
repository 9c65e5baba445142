import { readFileSync } from 'node:fs';
import path from 'node:path';
import { component, createApp, Mesh3d, recipe, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { physics } from 'spawnwright/physics';
import { describe, expect, test } from 'vitest';
import { folderLayout } from '../../../tools/project/layout.ts';
import { openLibrary } from '../../../tools/project/open-library.ts';
import { type Files, folder, repository, writeFiles } from '../../support/folder.ts';
import { gltf, packGlb } from '../../support/gltf.ts';
import { DECISIONS, FILES } from './decisions.ts';

const app = createApp(physics).register(
  component('Crate', {}, { requires: [Mesh3d] }),
  component('Health', { max: t.number() }),
  component('Stamina', {}, { aliases: ['Energy'] }),
  recipe('Ball', {}, () => [Mesh3d('Sphere')]),
);

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

/** A folder that is checked as the dev server does, again after each edit. */
function watch(files: Files = FILES) {
  const root = folder({ 'A.yaml': 'name: A', ...files });
  const library = openLibrary(folderLayout(root), app);
  return (edits: Files = {}) => {
    writeFiles(root, edits);
    library.update(Object.keys(edits));
    return library.checkAll().diagnostics;
  };
}

const check = (text: string, files: Files = {}) => watch({ ...files, 'A.yaml': text })();

test('every built-in component and resource has a decision', () => {
  const types = [...createApp(physics).registry].filter(({ role }) => role === 'component' || role === 'resource');
  expect(Object.keys(DECISIONS)).toEqual(types.map(({ name }) => name).sort());
});

test('each place where a built-in does nothing gets one hint about it, and its mended form gets none', () => {
  const recheck = watch();
  // The models beside it are out of place whenever it makes this a 2D game.
  const edit = (files: Files) => recheck(files).filter(({ file }) => file === 'A.yaml');
  for (const [type, cases] of Object.entries(DECISIONS)) {
    for (const [code, wrong, right] of typeof cases === 'string' ? [] : cases) {
      const message = expect.stringMatching(`^(The )?${type.replace('Proxy', '')}\\b`);
      expect
        .soft(edit({ 'A.yaml': wrong }), wrong)
        .toMatchObject([{ severity: 'hint', code, message, file: 'A.yaml' }]);
      expect.soft(edit({ 'A.yaml': right }), right).toEqual([]);
    }
  }
});

test('the pictures of the manual and every stock prototype are free of hints', () => {
  const pictures = openLibrary(folderLayout(path.join(repository, 'docs/pictures')), app);
  const { bundle, diagnostics } = pictures.checkAll();
  expect(diagnostics).toEqual([]);
  const edit = watch({});
  for (const { name, abstract } of bundle.definitions.filter(({ name }) => name.startsWith('stock/')))
    expect(edit({ 'A.yaml': `templates: [${name}${abstract ? ', stock/Cube' : ''}]` }), name).toEqual([]);
});

describe('a component gets its companion', () => {
  test.each([
    ['from an heir', '- { name: Red, components: { StandardMaterial: } }\n- { name: B, templates: [Red, stock/Cube] }'],
    [
      'from an override',
      '- { name: P, components: { Bloom: } }\n- { name: B, children: [{ template: P, components: { Camera3d: } }] }',
    ],
    ['from whatever uses an abstract base', 'abstract: true\ncomponents: { StandardMaterial: }'],
    ['from a component that requires it', 'components: { StandardMaterial: , Crate: }'],
    ['from a recipe', 'components: { StandardMaterial: , Ball: }'],
    ['from a recipe on a child', 'components: { Bounds: }\nchildren: [{ name: B, components: { Ball: } }]'],
  ])('%s', (_, text) => expect(check(text)).toEqual([]));
});

test('a hint is given once where it was written, however many inherit it', () => {
  const heirs = ['B', 'C'].map((name) => `- { name: ${name}, templates: [Base] }`).join('\n');
  const base = '- name: Base\n  components:\n    Mesh3d:\n    StandardMaterial:\n      ior: 1.2\n';
  expect(check(base + heirs)).toMatchObject([
    { line: 5, column: 7, message: 'StandardMaterial.ior of "B" has no effect, since specularTransmission is 0.' },
  ]);
});

test('what the stock library brings is blamed on its user, and an heir may switch off what it inherits', () => {
  expect(check('name: A\nchildren:\n  - { name: Ring, template: stock/Gold }')).toMatchObject([
    { file: 'A.yaml', line: 3, message: expect.stringContaining('StandardMaterial of "Ring" in "A"') },
  ]);
  const base = '- { name: Metal, components: { Mesh3d: , StandardMaterial: { metallic: 1 } } }\n';
  for (const name of ['Metal', 'stock/Gold, stock/Cube'])
    expect(
      check(`${base}- { name: B, templates: [${name}], components: { StandardMaterial: { unlit: true } } }`),
    ).toEqual([]);
});

test('a material on the root of a model names the node that it should be on', () => {
  expect(check('template: Rock.gltf\ncomponents: { StandardMaterial: }', FILES)).toMatchObject([
    { message: expect.stringContaining('move it to "Stone"') },
  ]);
});

test("a blueprint gets hints for the artist's components, and none for the exporter's materials", () => {
  const materials = [
    { pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0.5] }, extensions: { KHR_materials_unlit: {} } },
  ];
  const nodes = [{ name: 'Door', extras: { Sensor: true }, mesh: { primitives: [{ material: 0 }] } }];
  expect(check('template: Door.gltf', { 'Door.gltf': gltf({ nodes, materials }) })).toMatchObject([
    { severity: 'hint', file: 'Door.gltf', node: 'Door', message: expect.stringContaining('no Collider') },
  ]);
});

test("a level without a camera gets no hint for the exporter's camera effects, but does for the artist's", () => {
  const extras = {
    BlenderToneMapping: 'Filmic',
    BlenderColorGrading: '(exposure: 0.0, gamma: 1.0)',
    SSAOSettings: '()',
  };
  expect(check('template: L.gltf', { 'L.gltf': gltf({ extras }) })).toEqual([]);
  expect(check('template: L.gltf', { 'L.gltf': gltf({ extras: { ...extras, Tonemapping: 'AgX' } }) })).toMatchObject([
    { code: 'missing-companion', message: expect.stringMatching(/^The Tonemapping/) },
  ]);
});

test('a model in a 2D game is still out of place', () => {
  expect(check('components: { Camera2d: }', { 'Rock.gltf': FILES['Rock.gltf'] })).toMatchObject([
    { code: 'wrong-renderer' },
  ]);
});

test('a component on an object with two materials is sent to the mesh data, where it works', () => {
  const [extras, primitives] = [{ NotShadowCaster: '()' }, [{}, {}]];
  const on = (node: object) => check('name: A', { 'M.gltf': gltf({ nodes: [{ name: 'Wall', ...node }] }) });
  expect(on({ extras, mesh: { primitives } })).toMatchObject([
    { message: expect.stringContaining('the mesh data of "Wall"') },
  ]);
  expect(on({ mesh: { extras, primitives } })).toEqual([]);
});

test("a value may start at zero on or below a component of the game's, and the stock sun needs no fog", () => {
  expect(check('components: { Health: , PointLight: { range: 0 } }')).toEqual([]);
  expect(check('components: { Health: }\nchildren: [{ name: B, components: { Sprite: { size: [0, 0] } } }]')).toEqual(
    [],
  );
  expect(check('children: [stock/Sun, stock/Camera]')).toEqual([]);
});

test('an image that is cut short inside a .glb gets a hint', () => {
  const png = Buffer.from(PIXEL, 'base64');
  const withImage = (byteLength: number) => {
    const images = [{ name: 'Bark', bufferView: 0, mimeType: 'image/png' }];
    const json = {
      asset: { version: '2.0' },
      images,
      bufferViews: [{ buffer: 0, byteLength }],
      buffers: [{ byteLength }],
    };
    return check('name: A', { 'a.glb': packGlb(json, png) });
  };
  expect(withImage(png.length)).toEqual([]);
  expect(withImage(45)).toMatchObject([
    { severity: 'hint', code: 'bad-image', message: expect.stringContaining('"Bark"') },
  ]);
});

test("a type's old name under another path suggests its present one", () => {
  expect(check('components: { "my_game::Energy": }')).toMatchObject([
    { message: expect.stringContaining('Did you mean "Stamina"?') },
  ]);
});

test('the reference shows the alpha of a default colour', () => {
  expect(readFileSync(path.join(repository, 'docs/components.md'), 'utf8')).toContain(
    '| `stroke` | colour | `"#00000000"` |',
  );
});

test('many like hints are counted, and bury no other', () => {
  const many = Array.from({ length: 50 }, (_, i) => `- { name: P${i}, components: { Bloom: } }\n`).join('');
  const messages = check(`${many}- { name: Last, components: { Exposure: } }`).map(({ message }) => message);
  expect(messages.slice(19)).toEqual([expect.stringMatching(/not listed: 30\.$/), expect.stringContaining('"Last"')]);
});

test('what only an error has left out gets no hint', () => {
  expect(check('components: { StandardMaterial: , Mesh3D: }').map(({ code }) => code)).toEqual(['unknown-type']);
});

test("an edit of a base is seen in its heirs' hints", () => {
  const edit = watch({ 'Base.yaml': 'abstract: true', 'Mid.yaml': 'template: Base', 'A.yaml': 'children: [Mid]' });
  expect(edit()).toEqual([]);
  expect(edit({ 'Base.yaml': 'abstract: true\ncomponents: { Bloom: }' })).toMatchObject([{ file: 'Base.yaml' }]);
  expect(edit({ 'Mid.yaml': 'templates: [Base, stock/Camera]' })).toEqual([]);
});

test('an edit of an atlas is seen', () => {
  const edit = watch({ ...FILES, 'A.yaml': 'components: { Sprite: { atlas: hash.json, frameName: runs } }' });
  expect(edit()).toMatchObject([{ message: expect.stringContaining('Did you mean "run"?') }]);
  expect(edit({ 'hash.json': '{ "frames": { "runs": {} }, "meta": { "image": "a.png" } }' })).toEqual([]);
});

test('a folder with a 2D level and a 3D one has no wrong renderer', () => {
  const level = (name: string, components: string) => `- { name: ${name}, components: { ${components} } }\n`;
  expect(check(level('A', 'Camera2d: , Text: ') + level('B', 'Camera3d: , Mesh3d: ') + level('C', 'Sprite: '))).toEqual(
    [],
  );
});

test('loadPrototypes lists hints apart, and loads the files', () => {
  expect(loadPrototypes(createApp(), { 'a.yaml': 'components: { Bloom: }' })).toMatchObject({
    ok: true,
    names: ['a'],
    diagnostics: [],
    hints: [{ severity: 'hint', code: 'missing-companion' }],
    report: expect.stringMatching(/^a\.yaml:1:15: hint /),
  });
});

describe('an unregistered extra', () => {
  const severities = (extras: object) =>
    check('name: A', { 'a.gltf': gltf({ nodes: [{ extras }, { extras }] }) }).map(({ severity }) => severity);

  test.each([
    { FBXBundleSettings: { path: '//export' } },
    { UserProperties: 'LOD=1' },
    { Test: 1 },
    { Visible: 1 },
    { MeshId: 7 },
    { CameraId: 'main' },
    { Round: 2 },
    { Blood: 'A' },
    { OnClick: 'foo()' },
    { OnClick: 'Open()' },
    { Pivot: '(0, 1, 0)' },
    { visibility: 1 },
    { text: { font: 3 } },
  ])("is one hint for the file when it may be another tool's: %j", (extras) => {
    expect(severities(extras)).toEqual(['hint']);
  });

  test('that is near a built-in keeps the suggestion, and names no setting where there is no game', () => {
    const [hint] = check('name: A', { 'a.gltf': gltf({ extras: { PointLigth: '' } }) });
    expect(hint).toMatchObject({ severity: 'hint', message: expect.stringContaining('Did you mean "PointLight"?') });
    expect(hint!.message).not.toContain('package.json');
  });

  test.each([
    { Helth: 5 },
    { PointLigth: '()' },
    { Armour: 'Plate(max: 5)' },
    { Armour: '(max: 5)' },
    { 'game::Armour': 5 },
    { 'component: Armour': 5 },
    { bevy_components: '{ "game::Armour": "(5)" }' },
    { skein: [{ 'game::Armour': 5 }] },
    { health: '(max: many)' },
    { Visibility: 1 },
  ])('is a warning on each node when it was meant as a component: %j', (extras) => {
    expect(severities(extras)).toEqual(['warning', 'warning']);
  });
});
