import fc from 'fast-check';
import { Transform } from 'spawnwright';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { decodeText } from '../../../runtime/prototypes/read/decode.ts';
import { Health, Look, Loot, Speed, workbench } from './workbench.ts';

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  'utf8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'windows-1252': (text) => Buffer.from(text, 'latin1'),
};

test.each(Object.entries(ENCODINGS))('a file in %s keeps its encoding and its line ends', async (_, encode) => {
  const file = (look) => encode(`# Café\r\ncomponents:\n  Look: # é\r\n    ${look}\r\n  Speed: 1\r`);
  const { world, save, bytes } = workbench({ 'A.yaml': file('label: é # é') });
  const entity = world.spawn('A');
  world.insert(entity, Look.patch({ label: 'Crème', blink: 2 }));
  await save(entity);
  expect(bytes('A.yaml')).toEqual(file('label: Crème # é\r\n    blink: 2'));
});

const number = fc.integer({ min: -99_999, max: 99_999 }).map((each) => each / 100);
const word = fc.oneof(
  fc.constantFrom('a', 'b', 'null', '1', '- x', 'é: #', '<<', '“q”', 'a\nb'),
  fc.string({ unit: 'binary', maxLength: 5 }),
);
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const COMPONENTS = some({
  Health: some({ max: fc.integer({ min: 1, max: 999 }), regenRate: number }),
  Speed: number,
  Transform: some({
    translation: fc.tuple(number, number, number),
    scale: number,
    rotation: fc.record({ degrees: fc.tuple(number, number, number) }),
  }),
  Look: some({
    tint: fc.nat(0xffffff).map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`),
    label: word,
    edge: some({ width: number, soft: fc.boolean() }),
    shape: fc.oneof(
      fc.constant('Point'),
      fc.record({ Ball: some({ radius: number }) }),
      fc.record({ Box: some({ side: number }) }),
    ),
  }),
  Loot: some({
    items: fc.array(word, { maxLength: 4 }),
    odds: fc.dictionary(fc.constantFrom('a', 'b c', '7', 'true'), number),
  }),
});
const TYPES = { Health, Speed, Transform, Look, Loot };

/** The same data in the ways that people and programs write it. */
const WRITERS = [
  ...[2, 4].map(
    (indent) => (data) => stringify(data, { indent, indentSeq: indent === 2, aliasDuplicateObjects: false }),
  ),
  (data) => stringify(data, { collectionStyle: 'flow', defaultStringType: 'QUOTE_SINGLE' }),
  (data) =>
    stringify(data, { defaultStringType: 'QUOTE_DOUBLE', doubleQuotedAsJSON: true }).replace(/\n/g, ' # note\n'),
  (data) => JSON.stringify(data, null, '\t').replace(/\n/g, ' // note\n'),
  (data) => JSON.stringify(data),
];

/** Odd characters are for the saves to write. */
const tame = (data) => JSON.parse(JSON.stringify(data).replace(/[^ -~]|\\u..../gu, 'é'));

test('any values, saved into a file of any style, read back and leave the rest of it alone', async () => {
  const cases = fc.record({
    base: COMPONENTS,
    own: COMPONENTS,
    tuned: COMPONENTS,
    writer: fc.nat(WRITERS.length - 1),
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  const property = fc.asyncProperty(cases, async ({ base, own, tuned, writer, encoding, lineEnd }) => {
    const file = writer >= 4 ? 'all.json' : 'all.yaml';
    const data = [
      { name: 'Base', components: base },
      { name: 'A', template: 'Base', components: own, description: 'Énd' },
    ];
    const before = WRITERS[writer](tame(data)).replaceAll('\n', lineEnd);
    const { world, save, changed, bytes, assetsRoot } = workbench({ [file]: ENCODINGS[encoding](before) });
    const entity = world.spawn('A');
    for (const [name, value] of Object.entries(tuned)) world.insert(entity, TYPES[name].patch(value));
    fc.pre((await changed(entity)).length > 0);
    const held = Object.values(TYPES).filter((type) => world.has(entity, type));
    const wanted = held.map((type) => world.read(entity, type));
    await save(entity, 'A');

    const fresh = workbench({}, assetsRoot).world;
    const again = fresh.spawn('A');
    for (const [i, type] of held.entries()) {
      const [{ rotation: a, ...read }, { rotation: b, ...expected }] = [fresh.read(again, type), wanted[i]].map(
        (each) => (typeof each === 'number' ? { each } : each),
      );
      expect(read).toEqual(expected);
      if (a) expect(Math.abs(a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w)).toBeCloseTo(1, 9);
    }
    const [head, tail] = [
      before.slice(0, before.lastIndexOf('components')),
      before.slice(before.lastIndexOf('description')),
    ];
    const start = ENCODINGS[encoding](head);
    expect(bytes(file).subarray(0, start.length)).toEqual(start);
    expect(decodeText(bytes(file)).endsWith(tail.replaceAll('\r', ''))).toBe(true);
    // Where each has lines of its own, those of the components that were not tuned are still there.
    const sections = (text) =>
      text.slice(text.lastIndexOf('components')).split(/(?=Health|Speed|Transform|Look|Loot|description)/);
    const after = sections(decodeText(bytes(file)));
    for (const section of sections(before.replaceAll('\r', '')).slice(1, -2))
      if (!Object.keys(tuned).some((name) => section.startsWith(name))) expect(after).toContain(section);
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});
