import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { component, recipe, t } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { dice } from '../../support/dice.ts';
import { repository } from '../../support/folder.ts';
import { game } from './fixtures.ts';

const Fussy = recipe('Fussy', t.int(), (count) => {
  if (count === 13) throw new Error('Not thirteen.');
  return [];
});
const types = [Fussy, component('one::Twin'), component('two::Twin')];
const base =
  'name: Base\ncomponents: { Shy:, Loot: { items: [rags] } }\nchildren: [{ name: Arm }, { name: Leg }, { name: Leg }]\n';
const has = (line) => `components:\n  ${line}\n`;
const uses =
  'remove: [Shy]\noverrides: { Arm: { components: { Shy: } } }\ncomponents: { Loot: { items: { $remove: [rags] } } }\n';
const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const diagnose = (text, file = 'a.yaml') => game(...types).check({ 'base.yaml': base, [file]: text }).diagnostics;

describe('one mistake gives one diagnostic, where it was written', () => {
  test.each([
    ['unknown-type', '2:3', /"PointLight"/, has('PointLigt:')],
    ['unknown-type', '3:3', /Indent it further/, has('PointLight:\n  range: 3')],
    ['unknown-type', '2:3', /"Transform"/, has('wrong::Transform:')],
    ['ambiguous-type', '2:3', /one::Twin or two::Twin/, has('Twin:')],
    ['wrong-role', '2:3', /under resources/, has('Wind: { speed: 1 }')],
    ['wrong-role', '2:3', /computed at run time/, has('GlobalTransform:')],
    ['unknown-field', '2:12', /"moveSpeed"/, has('Stats: { moveSped: 1 }')],
    ['unknown-field', '4:5', /indent it less/, has('Stats:\n    hp: 1\n    Shy:')],
    ['unknown-field', '2:25', /1\.5/, has('Stats: { moveSpeed: 1,5 }')],
    ['unknown-field', '2:36', /1\.5/, has('Transform: { translation: { x: 1,5, y: 2 } }')],
    ['unknown-field', '2:12', /space after the colon/, has('Stats: { hp:1 }')],
    ['unknown-field', '2:12', /"\$replace"/, has('Stats: { replace: { hp: 1 } }')],
    ['unknown-variant', '2:11', /"Sphere"/, has('Mesh3d: Spere')],
    ['bad-value', '3:5', /Indent the fields of Sphere/, has('Mesh3d:\n    Sphere:\n    radius: 2')],
    ['bad-value', '2:18', /"\$append"/, has('Loot: { items: { $apend: [a] } }')],
    ['bad-value', '2:18', /Write \[a\]/, has('Loot: { items: a }')],
    ['bad-value', '2:16', /whole number/, has('Stats: { hp: 1.5 }')],
    ['bad-value', '2:16', /without quotes/, has('Stats: { hp: "1" }')],
    ['bad-value', '2:16', /whole number/, has('Stats: { hp: { toString: 1 } }')],
    ['bad-value', '2:33', /Write true/, has('PointLight: { shadowsEnabled: yes }')],
    ['bad-value', '2:33', /true or false/, has('PointLight: { shadowsEnabled: { toString: 1 } }')],
    ['bad-value', '2:24', /colour/, has('PointLight: { color: { toString: 1 } }')],
    ['bad-value', '2:26', /degrees/, has('Transform: { rotation: [0, 90, 0] }')],
    ['bad-value', '2:26', /lookAt/, has('Transform: { rotation: [0, { toString: 1 }, 0] }')],
    ['bad-value', '2:5', /without the dash/, has('- Shy')],
    ['empty-value', '3:5', /empty/, has('Stats:\n    hp:')],
    ['out-of-range', '2:16', /at least 0/, has('Stats: { hp: -1 }')],
    ['bad-operator', '2:26', /beside \$replace/, has('Stats: { $replace: {}, hp: 1 }')],
    ['duplicate-key', '2:26', /twice/, has('Stats: { moveSpeed: 1, move_speed: 2 }')],
    ['duplicate-key', '3:3', /two of its names/, has('Shy:\n  game::Shy:')],
    ['unquoted-color', '3:12', /"#ff8800"/, has('PointLight:\n    color: #ff8800')],
    ['unquoted-color', '2:24', /"#ff8800"/, has('PointLight: { color: #ff8800 }')],
    ['unquoted-color', '2:24', /"rgb\(255, 136, 0\)"/, has('PointLight: { color: rgb(255, 136, 0) }')],
    ['missing-field', '2:3', /Spawner\.prototype/, has('Spawner: { every: 1 }')],
    ['recipe-failed', '2:3', /Not thirteen/, has('Fussy: 13')],
    ['unknown-prototype', '2:25', /"Base"/, has('Spawner: { prototype: Bsae }')],
    ['abstract-prototype', '3:25', /abstract/, `abstract: true\n${has('Spawner: { prototype: a }')}`],
    ['unknown-child', '2:19', /no child "Door"/, has('Lever: { opens: Door }')],
    ['unknown-child', '2:19', /above the root/, has('Lever: { opens: ../Door }')],
    ['outside-assets', '2:20', /leaves/, has('Sprite: { image: ../a.png }')],
    ['outside-assets', '2:20', /not under/, has('Sprite: { image: C:\\art\\a.png }')],
    ['wrong-file-type', '2:20', /\.png/, has('Sprite: { image: a.txt }')],
    ['missing-file', '1:11', /no file/, 'template: blueprints/Nope.glb'],
    ['ambiguous-child', '2:18', /Leg#1/, 'template: Base\nremoveChildren: [Leg]'],
    ['nothing-to-remove', '2:10', /Stats/, 'template: Base\nremove: [Stats]'],
    ['nothing-to-remove', '3:30', /"rags"/, `template: Base\n${has('Loot: { items: { $remove: [rgas] } }')}`],
    ['duplicate-child', '2:12', /overrides/, 'template: Base\nchildren: [{ name: Arm }]'],
    ['duplicate-name', '3:7', /a\.yaml:1/, 'name: A\n---\nname: A'],
    ['missing-name', '3:1', /needs a name/, 'name: A\n---\ntemplate: A'],
    ['cycle', '2:24', /B > A > B/, '- { name: A, template: B }\n- { name: B, template: A }'],
    ['unknown-alias', '1:13', /"common"|no anchor/, 'components: *common'],
    ['curly-quote', '1:7', /straight/, 'name: “A”'],
    ['odd-space', '1:6', /U\+00A0/, 'name:\u00a0A'],
    ['encoding', '1:1', /UTF-8/, Buffer.from('name: A', 'utf16le')],
    ['syntax', '2:1', /tab/, 'components:\n\tShy:'],
    ['syntax', '2:1', /merge/, 'name: A\n<<<<<<< HEAD\ntemplate: B\n=======\ntemplate: C\n>>>>>>> other'],
    ['syntax', '1:1', /Markdown/, '```yaml\nname: A\n```\n'],
    ['unknown-field', '2:24', /in quotes/, has('Text: { text: Hello, world }')],
    // Each of these would make what follows look wrong too.
    ['unknown-key', '1:1', /"templates"/, `tempaltes: [Base]\n${uses}`],
    ['unknown-key', '1:1', /"templates"/, `extends: Base\n${uses}`],
    ['unknown-prototype', '1:11', /"Base"/, `template: Bsae\n${uses}`],
    ['bad-value', '1:11', /list of names/, `template: { Base }\n${uses}`],
    ['unknown-type', '3:3', /Indent it less/, `remove: [Shy]\n${has('templates: [Base]')}`],
    ['unknown-key', '1:3', /"name"/, '- nmae: A\n- { name: B, template: A }'],
    [
      'unknown-key',
      '1:27',
      /"name"/,
      '- { name: A, children: [{ nmae: C }] }\n- { name: B, template: A, removeChildren: [C] }',
    ],
    [
      'unknown-prototype',
      '1:25',
      /"Base"/,
      '- { name: A, children: [Bsae] }\n- { name: B, template: A, removeChildren: [Base] }',
    ],
    [
      'unknown-type',
      '1:28',
      /"Shy"/,
      '- { name: A, components: { Shhy: } }\n- { name: B, template: A, remove: [Shy] }',
    ],
    ['duplicate-key', '3:1', /---/, 'name: A\ncomponents:\nname: B\ncomponents:\n---\nname: C\ntemplate: B'],
    ['duplicate-key', '4:5', /another child/, 'children:\n  - name: A\n    components:\n    name: B\n    components:'],
    [
      'duplicate-key',
      '3:1',
      /line 2/,
      'name: A\ncomponents:\ncomponents: { Shy: }\n---\nname: B\ntemplate: A\nremove: [Shy]',
    ],
    [
      'unknown-field',
      '1:36',
      /"items"/,
      '- { name: A, components: { Loot: { itms: [x] } } }\n- { name: B, template: A, components: { Loot: { items: { $append: [y] } } } }\n- { name: C, template: B, components: { Loot: { items: { $remove: [x] } } } }',
    ],
    [
      'bad-value',
      '1:17',
      /whole number/,
      'x-a: &few { hp: few }\nchildren: [{ components: { Stats: *few } }, { components: { Stats: { <<: *few } } }]',
    ],
  ])('%s at %s, %s', (code, place, message, text) => {
    const found = diagnose(text).map((each) => [each.code, `${each.file}:${each.line}:${each.column}`, each.message]);
    expect(found).toEqual([[code, `a.yaml:${place}`, expect.stringMatching(message)]]);
  });

  test.each([
    ['syntax', 17, '{ "name": "A"   "children": [] }'],
    ['duplicate-key', 16, '{ "name": "A", "name": "A" }'],
    ['curly-quote', 3, '{ “name”: "A" }'],
    ['bad-value', 36, '{ "components": { "Stats": { "hp": "x" } } }'],
  ])('%s in JSON', (code, column, text) => {
    expect(diagnose(text, 'a.json')).toMatchObject([{ code, line: 1, column }]);
  });

  test('those who use a prototype of an unreadable file are not blamed', () => {
    for (const broken of ['name: B\ncomponents: {', Buffer.from('name: B', 'utf16le')])
      expect(game().check({ 'a.yaml': 'template: B\nremove: [Shy]', 'x.yaml': broken }).diagnostics).toMatchObject([
        { file: 'x.yaml' },
      ]);
  });
});

test('a mistake in a base does not hide unrelated ones in what inherits from it', () => {
  const found = diagnose(`
- { name: A, components: { Stats: { hp: far } } }
- { name: B, template: A, remove: [Shy] }
- { name: C, components: { Shhy: } }
- { name: D, template: C, removeChildren: [Arm] }`);
  expect(found.map(({ code }) => code)).toEqual(['bad-value', 'nothing-to-remove', 'unknown-type', 'unknown-child']);
});

test('the report shows the line, with a mark under the mistake', () => {
  expect(game().check(has('Shhy:')).report).toMatch(
    /^a\.yaml:2:3: error \[unknown-type\].*\n.*\n> 2 \| {3}Shhy:\n +\| {3}\^/,
  );
});

test.each([
  ['16 MB', `# ${'x'.repeat(17 * 2 ** 20)}`],
  ['128 levels', `x-a: ${'['.repeat(100_000)}`],
  ['128 levels', times(200, (i) => `x-${i}: &n${i} [${i ? `*n${i - 1}` : 1}]`)],
  ['1000000 values', times(40, (i) => `x-${i}: &n${i} [${i ? `*n${i - 1}, *n${i - 1}` : 1}]`)],
  ['1000000 values', times(16, (i) => `x-${i}: &n${i} [${i ? `*n${i - 1}, *n${i - 1}` : 'x'.repeat(100_000)}]`)],
  ['entities', times(40, (i) => `- { name: N${i}, children: [${i ? `N${i - 1}, N${i - 1}` : ''}] }`)],
  ['levels of children', times(2000, (i) => `- { name: N${i}, children: [${i ? `N${i - 1}` : ''}] }`)],
  ['templates', times(3000, (i) => `- { name: N${i}, templates: [${i < 2999 ? `N${i + 1}` : ''}] }`)],
])('passing the limit on %s is one error', (limit, text) => {
  expect(diagnose(text)).toMatchObject([{ code: 'limit', message: expect.stringContaining(limit) }]);
});

test('long runs of mistakes end', () => {
  expect(diagnose(`x-a: [${'1,'.repeat(100_000)}`)).toHaveLength(1);
  expect(diagnose(has(`Loot: { items: [${'1,'.repeat(10_000)}] }`))).toHaveLength(10_000);
  expect(diagnose('['.repeat(100_000), 'a.json')).toMatchObject([{ code: 'limit' }]);
});

test('a damaged file either spawns or gets placed diagnostics', () => {
  const data = {
    name: 'A',
    templates: ['Base'],
    components: {
      Stats: { hp: 3, resist: { fire: 1 } },
      Loot: { items: { $append: ['a'], $remove: ['rags'] } },
      Transform: { translation: [1, 2], rotation: { degrees: [0, 9, 0] } },
      Mesh3d: { Sphere: { radius: 2 } },
      PointLight: { color: 'red', shadowsEnabled: true },
      Lever: { opens: 'Arm', also: ['Leg#2'] },
      Spawner: { prototype: 'Base', every: { duration: 1 } },
      Notes: { a: [{ $replace: 1 }] },
    },
    overrides: { Arm: { children: ['Base'] } },
    resources: { Wind: { $replace: { speed: 1 } } },
  };
  const json = JSON.stringify(data, null, 1);
  const samples = {
    'a.json': json,
    'a.yaml': json
      .slice(1, -1)
      .replaceAll('"', '')
      .replace(/,\n (?=\w)/g, '\n '),
  };
  const pieces = [
    ...'{}[]:,"\'#&*!|-\n\t\\ ',
    'null',
    '[]',
    '{}',
    '<<',
    '__proto__',
    'constructor',
    'toString',
    '$replace',
    '$remove',
    '$append',
    '.nan',
    '!Tag ',
  ];
  const { world, check } = game();
  let spawns = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { below, pick } = dice(seed);
    const [file, sample] = pick(Object.entries(samples));
    const words = sample.split(/([\w$]+|\W)/).filter(Boolean);
    for (let edits = below(3); edits >= 0; edits--)
      words.splice(below(words.length), below(2), pick([pick(pieces), pick(words)]));
    const text = words.join('');
    const { ok, names, diagnostics } = check({ 'base.yaml': base, [file]: text });
    for (const { line, column, code } of diagnostics)
      expect(line! > 0 && column! > 0 && code !== 'unreadable', text).toBe(true);
    for (const name of ok ? names : []) {
      world.despawn(world.spawn(name));
      spawns++;
    }
  }
  expect(spawns).toBeGreaterThan(10);
});

test('docs/diagnostics.md lists every code that reading a file can give, and no other', () => {
  const inFolder = (folder) =>
    readdirSync(path.join(repository, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `${folder}/${file}`);
  const files = [
    ...inFolder('runtime/prototypes'),
    ...inFolder('runtime/importers'),
    ...inFolder('runtime/core'),
    ...inFolder('runtime/math'),
    ...inFolder('runtime/reflect'),
    'runtime/gltf/container.ts',
    'runtime/physics/components.ts',
    'runtime/physics/plugin.ts',
    ...inFolder('runtime/rules'),
  ];
  const source = files
    .map((file) => readFileSync(path.join(repository, file), 'utf8'))
    .join('\n')
    .replace(/^ \* .*/gm, '');
  const givesCode =
    /(?:\bcode: |(?:Error|Unreadable|warn|blame|\.fail|#report)\(\s*(?:[\w.]+,\s*)?|\b(?:fail|failOrWarn|reject)\(\s*(?:context,[^;]*?(?:'key'|'value'|part)|(?:reading|context),[^;']*?),\s*)'(?!(?:key|value)')([a-z-]+)'/g;
  const codes = new Set([...source.matchAll(givesCode)].map(([, code]) => code));
  // A mistake in code, not in a file.
  for (const code of ['bad-declaration', 'despawned', 'duplicate-type', 'read-only']) codes.delete(code);
  const documented = [
    ...readFileSync(path.join(repository, 'docs/diagnostics.md'), 'utf8').matchAll(/^\| `([a-z-]+)` \|/gm),
  ].map(([, code]) => code);
  expect(codes.size).toBeGreaterThan(30);
  expect([...codes].filter((code) => !documented.includes(code))).toEqual([]);
  expect(documented.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
