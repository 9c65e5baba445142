import { component, componentCheck, createApp, PointLight, recipe, Transform, t } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { Collider } from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { glb } from '../../support/gltf.ts';

const Door = component('Door', { key: t.string(), width: t.number({ default: 1 }), tags: t.list(t.string()) });
const Lock = component('Lock');
const Wall = component('Wall');
const Fitted = recipe('Fitted', {}, () => [Lock()]);

const needsLock = {
  code: 'no-lock',
  check: ({ key }, entity) =>
    key !== '' && !entity.children.some((child) => child.has(Lock)) && { field: 'key', message: 'opens nothing' },
};

function gameWith(check, type = Door) {
  const app = createApp((app) => void app.register(Door, Lock, Wall, Fitted).addPlugins(componentCheck(type, check)));
  const load = (files) => loadPrototypes(app, typeof files === 'string' ? { 'a.yaml': files } : files);
  const found = (files) => {
    const { diagnostics, hints } = load(files);
    return [...diagnostics, ...hints].map(
      ({ file, line, node, severity, code, message }) => `${file}:${line ?? node} ${severity} ${code} ${message}`,
    );
  };
  return { load, found };
}

test('a mistake in a base is reported once, at the line of the field', () => {
  const files = {
    'a.yaml':
      '- { name: Wide, template: Gate, components: { Door: { width: 2 } } }\n- { name: Keep, children: [Gate] }',
    'b.yaml': 'name: Gate\ncomponents:\n  Door:\n    width: 3\n    key: Brass',
  };
  expect(gameWith(needsLock).found(files)).toEqual(['b.yaml:5 error no-lock Door.key of "Gate" opens nothing.']);
  const whole = { code: 'keyed', check: ({ key }) => key !== '' && 'has a key.' };
  expect(gameWith(whole).found(files)).toEqual(['b.yaml:3 error keyed The Door of "Gate" has a key.']);
});

test('an abstract base is checked only where it is used, with what was merged into it', () => {
  const base = '- { name: Base, abstract: true, components: { Door: { key: Brass } } }\n';
  const { found } = gameWith(needsLock);
  expect(found(`${base}- { name: Gate, template: Base, children: [{ components: { Lock: } }] }`)).toEqual([]);
  expect(found(`${base}- { name: Keep, children: [{ name: Hatch, template: Base }] }`)).toEqual([
    'a.yaml:1 error no-lock Door.key of "Hatch" in "Keep" opens nothing.',
  ]);
});

test('only an error makes a load fail', () => {
  const results = ['error', 'warning', 'hint'].map((severity) =>
    gameWith({ ...needsLock, severity }).load('components: { Door: { key: Brass } }'),
  );
  expect(results.map(({ ok, diagnostics, hints }) => [ok, diagnostics.length, hints.length])).toEqual([
    [false, 1, 0],
    [true, 1, 0],
    [true, 0, 1],
  ]);
});

test('a shared subtree is checked against each of its ancestors', () => {
  const check = (_, entity) => !entity.parent?.parent?.has(Wall) && 'is not in a wall.';
  const text = `- { name: Frame, abstract: true, children: [{ name: Leaf, components: { Door: } }] }
- { name: House, components: { Wall: }, children: [Frame] }
- { name: Field, children: [Frame] }`;
  expect(gameWith({ code: 'no-wall', check }).found(text)).toEqual([
    'a.yaml:1 error no-wall The Door of "Leaf" in "Field" is not in a wall.',
  ]);
});

test('a check can name a list item, and can read required components of a built-in', () => {
  const tags = ({ tags }) => tags.includes('bad') && { field: ['tags', tags.indexOf('bad')], message: 'is bad.' };
  const text = 'components:\n  Door:\n    tags:\n      - good\n      - bad';
  expect(gameWith({ code: 'tag', check: tags }).found(text)).toEqual([
    'a.yaml:5 error tag Door.tags[1] of "a" is bad.',
  ]);
  const check = (_, entity) => entity.find(Transform).translation.y === 0 && 'is on the floor.';
  expect(gameWith({ code: 'low', check }, PointLight).found('components: { PointLight: }')).toHaveLength(1);
});

test("a value inherited from the running game is reported at the mod's entry", () => {
  const { found } = gameWith(needsLock);
  found('{ name: Gate, components: { Door: { key: Brass } }, children: [{ name: L, components: { Lock: } }] }');
  expect(found({ 'mod.yaml': '\n{ name: Arch, template: Gate, removeChildren: [L] }' })).toEqual([
    'mod.yaml:2 error no-lock Door.key of "Arch" opens nothing.',
  ]);
});

test('another error or a recipe causes no false alarm', () => {
  const { load } = gameWith(needsLock);
  const codes = (child) =>
    load(`{ components: { Door: { key: Brass } }, children: [{ components: { ${child}: } }] }`).diagnostics.map(
      ({ code }) => code,
    );
  expect([codes('Lokc'), codes('Fitted'), codes('Wall')]).toEqual([['unknown-type'], [], ['no-lock']]);
});

test('in a blueprint, an error is a warning at the node', () => {
  const model = glb({ nodes: [{ name: 'Gate', extras: { Door: '(key: "Brass")' } }] });
  expect(gameWith(needsLock).found({ 'Keep.glb': model })).toEqual([
    'Keep.glb:Gate warning no-lock Door.key of "Gate" in "Keep" opens nothing.',
  ]);
});

test.each([
  [() => JSON.parse('{'), 'JSON'],
  [async () => undefined, 'It must return a string or { field, message }'],
])('a broken check is a diagnostic', (check, cause) => {
  const [found, ...others] = gameWith({ code: 'mine', check }).found('\ncomponents: { Door: }');
  expect(found).toContain('a.yaml:2 error check-failed The Door of "a" could not be checked, because the check "mine"');
  expect([found.includes(cause), others]).toEqual([true, []]);
});

test('heirs that each spoil a valid collider are each reported, even without the physics plugin', () => {
  const app = createApp((game) => game.register(Collider));
  const heir = (name: string) => `- { name: ${name}, template: Ball, components: { Transform: { scale: 0 } } }`;
  const text = ['- { name: Ball, components: { Collider: { Ball: 1 } } }', heir('Left'), heir('Right')].join('\n');
  const { diagnostics } = loadPrototypes(app, { 'a.yaml': text });
  expect(diagnostics.map(({ code, message }) => [code, /"(\w+)"/.exec(message)?.[1]])).toEqual([
    ['empty-collider', 'Left'],
    ['empty-collider', 'Right'],
  ]);
});
