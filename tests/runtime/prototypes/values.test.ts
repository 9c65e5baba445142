import { component, t } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { game, spawned } from './fixtures.ts';

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 2));
const read = (field, text) =>
  spawned(`name: A\ncomponents:\n  Holder:\n    value: ${text}`, component('Holder', { value: field })).Holder.value;
const HALF = Math.SQRT1_2;
const weapon = t.enum({ Fists: null, Sword: { damage: t.int({ default: 2 }) }, Arrows: t.int() });

test.each([
  ['[1, 2, 3]', t.vec3(), [1, 2, 3]],
  ['{ z: 3, y: 2, x: 1 }', t.vec3(), [1, 2, 3]],
  ['[1, 2]', t.position(), [1, 2, 0]],
  ['{ x: 1, y: 2 }', t.position(), [1, 2, 0]],
  ['2', t.scale(), [2, 2, 2]],
  ['[0, 1, 0, 1]', t.rotation(), near([0, HALF, 0, HALF])],
  ['{ degrees: [90, 90, 0] }', t.rotation(), near([0.5, 0.5, -0.5, 0.5])],
  ['{ degrees: [90, 0, 90] }', t.rotation(), near([0.5, -0.5, 0.5, 0.5])],
  ['{ lookAt: [-1, 0, 0] }', t.rotation(), near([0, HALF, 0, HALF])],
  ['-.inf', t.number(), '-Infinity'],
  ['"Infinity"', t.number(), 'Infinity'],
  ['1e3', t.int(), 1000],
  ['no', t.string(), 'no'],
  ['Sword', weapon, { Sword: { damage: 2 } }],
  ['!Fists', weapon, 'Fists'],
  ['!Arrows 5', weapon, { Arrows: 5 }],
  ['{ Sword: { damage: 7 } }', weapon, { Sword: { damage: 7 } }],
  ['', t.option(t.int(), { default: 1 }), null],
  ['[1, a]', t.tuple([t.int(), t.string()]), [1, 'a']],
  ['1.5', t.timer(), expect.objectContaining({ duration: 1.5, mode: 'Once' })],
  ['art\\.\\a.png', t.asset(), 'art/a.png'],
])('reads %s', (text, field, expected) => {
  expect(read(field, text)).toEqual(expected);
});

test.each([
  ['"#f00"', [1, 0, 0, 1]],
  ['"#80808080"', [0.216, 0.216, 0.216, 0.5]],
  ['Red', [1, 0, 0, 1]],
  ['transparent', [0, 0, 0, 0]],
  ['rgb(255, 0, 0)', [1, 0, 0, 1]],
  ['rgb(100% 0% 0% / 50%)', [1, 0, 0, 0.5]],
  ['hsl(120deg 100% 50%)', [0, 1, 0, 1]],
  ['hwb(240 0% 0%)', [0, 0, 1, 1]],
  ['oklch(100% 0 0)', [1, 1, 1, 1]],
  ['color(srgb 0.5 0 100% / 0.5)', [0.214, 0, 1, 0.5]],
  ['color(srgb-linear 2 0.5 0)', [2, 0.5, 0, 1]],
  ['color(display-p3 1 1 1)', [1, 1, 1, 1]],
  ['{ Srgba: { red: 0.5, green: 0, blue: 1 } }', [0.214, 0, 1, 1]],
  ['!Rgba { red: 0.5, green: 0, blue: 1, alpha: 0.5 }', [0.214, 0, 1, 0.5]],
  ['{ LinearRgba: { red: 5, green: 0.5, blue: 0 } }', [5, 0.5, 0, 1]],
])('reads the colour %s', (text, channels) => {
  expect(Object.values(read(t.color(), text).LinearRgba)).toEqual(near(channels));
});

test('lookAt starts from the merged translation', () => {
  const tree = spawned(`
- { name: B, components: { Transform: { translation: [0, 0, 5], rotation: { lookAt: [0, 0, 0] } } } }
- { name: A, template: B, components: { Transform: { translation: [5, 0, 0] } } }`);
  expect(tree.Transform.rotation).toEqual(near([0, HALF, 0, HALF]));
});

test("a game's type hides a built-in, which keeps its Bevy path", () => {
  const { world, load } = game(component('Sprite', { frame: t.int() }, { aliases: ['OldSprite'] }));
  load(
    '{ name: A, components: { Sprite: { frame: 1 }, bevy_transform::components::transform::Transform: } }\n---\n{ name: B, template: A, remove: [OldSprite] }',
  );
  const paths = (name) => world.componentsOf(world.spawn(name)).map(({ path }) => path);
  expect(paths('A')).toEqual(expect.arrayContaining(['game::Sprite', 'spawnwright::Transform']));
  expect(paths('B')).not.toContain('game::Sprite');
});

test('a list of prototypes may keep its anchors in an item of their own', () => {
  expect(
    spawned('- x-tough: &tough { hp: 99 }\n- { name: A, components: { Stats: { <<: *tough, moveSpeed: 1 } } }').Stats,
  ).toMatchObject({ hp: 99, moveSpeed: 1 });
});

describe.each([
  ['a.YML', '- name: A\n  components:\n    Name: "Lämpchen – 5 €"\n    Stats: { hp: 3 }\n'],
  ['a.json', '// A lamp\n{\n\t"name": "A",\n\t"components": { "Name": "Lämpchen – 5 €", "Stats": { "hp": 3 }, },\n}\n'],
])('%s reads the same', (file, text) => {
  test.each([
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with a byte-order mark', `\ufeff${text}`],
    ['with Ctrl-Z at its end', `${text}\x1a`],
    ['as UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['as UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['as Windows-1252', Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
  ])('%s', (_, saved) => {
    expect(spawned({ [file]: saved, 'empty.yaml': '', 'empty.json': '' })).toMatchObject({
      Name: 'Lämpchen – 5 €',
      Stats: { hp: 3 },
    });
  });
});

test('a stray byte does not spoil the UTF-8 around it', () => {
  const bytes = Buffer.concat([
    Buffer.from('components: { Name: Zo'),
    Buffer.of(0xeb),
    Buffer.from(' Müller-Françon }'),
  ]);
  expect(spawned({ 'A.yaml': bytes }).Name).toBe('Zoë Müller-Françon');
});

test('Windows-1252 that happens to hold a pair that is UTF-8 stays Windows-1252', () => {
  expect(spawned({ 'A.yaml': Buffer.from('components: { Name: "\x84Gr\xfcner Fu\xdf\x93" }', 'latin1') }).Name).toBe(
    '„Grüner Fuß“',
  );
});

test('text in another code page gets a warning', () => {
  const cyrillic = Buffer.from('components:\n  Name: \xc3\xee\xe1\xeb\xe8\xed', 'latin1');
  expect(game().check({ 'A.yaml': cyrillic }).diagnostics).toMatchObject([
    { severity: 'warning', code: 'encoding', line: 2, column: 9 },
  ]);
});

test('a bare Name keeps the name of the prototype', () => {
  expect(spawned('name: A\ncomponents:\n  Name:').Name).toBe('A');
});
