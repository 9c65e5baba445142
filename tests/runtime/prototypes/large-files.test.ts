// A large YAML file is parsed in batches, and many mistakes share their searches for a suggestion.
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { dice } from '../../support/dice.ts';
import { game, spawned } from './fixtures.ts';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

test.each([
  ['blocks', { collectionStyle: 'block' }],
  ['blocks with dashes that are not indented', { collectionStyle: 'block', indentSeq: false }],
  ['brackets', { collectionStyle: 'flow' }],
  ['one line', { collectionStyle: 'flow', lineWidth: 0, flowCollectionPadding: false }],
] as const)('a file of several batches, in %s, reads as the library reads it whole', (_, style) => {
  const { below, pick } = dice(1);
  const shared = { used: ['in', 'many places'] };
  const value = (depth) => {
    if (depth === 0 || below(8) === 0) return pick([1.5, 'text', 'two\nlines', 'a, b', null, true, {}, shared]);
    const items = Array.from({ length: 3 + below(8) }, () => value(depth - 1));
    return below(2) ? items : Object.fromEntries(items.map((item, i) => [`key${i}`, item]));
  };
  const notes = Array.from({ length: 8 }, () => value(4));
  const written = stringify({ name: 'A', components: { Notes: notes } }, style);
  const text = written.replace(/(1\.5,?)$/gm, '$1 # a comment\n');
  expect(text.length).toBeGreaterThan(100_000);
  expect(spawned(text).Notes).toEqual(parse(text, { maxAliasCount: -1 }).components.Notes);
});

test.each([
  ['unknown-type', '  - { name: K, components: { Shhy: } }', 30],
  ['syntax', '  - { name: K, components: a: b }', 28],
  ['duplicate-key', '  - { name: K, name: L }', 16],
  ['unknown-alias', '  - *nothing', 5],
])('%s has its place in any batch', (code, line, column) => {
  for (const at of [0, 1500, 2999]) {
    const children = lines(3000, (i) => (i === at ? line : `  - { name: Child number ${i} }`));
    const { diagnostics } = game().check(`name: Fine\n---\nname: A\nchildren:\n${children}\n---\nname: Also fine`);
    expect(diagnostics).toMatchObject([{ code, line: at + 5, column }]);
  }
});

test('every heir of a missing base is told the likely name, and so are the first of many different slips', () => {
  const heirs = lines(1000, (i) => `- { name: Heir ${i}, template: Gobiln }`);
  const slips = lines(1000, (i) => `- { name: Child ${i}, template: Hair ${i} }`);
  const messages = game()
    .check(`- name: Goblin\n${heirs}\n${slips}`)
    .diagnostics.map(({ message }) => message);
  expect(messages).toHaveLength(2000);
  expect(messages[999]).toContain('Did you mean "Goblin"?');
  expect(messages[1010]).toContain('Did you mean "Heir 10"?');
  expect(messages[1999]).toContain('There is no prototype named "Hair 999".');
});

test('many overrides and removals within one group leave the base and its other heirs alone', () => {
  const { world, load, tree } = game();
  load(`
- name: Base
  children: [{ name: Group, children: [${lines(60, (i) => `{ name: K${i} },`).replaceAll('\n', ' ')}] }]
- { name: Extra, children: [{ name: First }] }
- name: Heir
  template: Base
  removeChildren: [${lines(20, (i) => `Group/K${i * 3},`).replaceAll('\n', ' ')}]
  overrides:
${lines(20, (i) => `    Group/K${i * 3 + 1}: { components: { Stats: { hp: ${i} } } }`)}
- { name: Both, templates: [Heir, Extra] }`);
  const outline = (name) =>
    tree(world.spawn(name))
      .children.at(-1)
      .children.map(({ Name, Stats }) => `${Name} ${Stats?.hp}`)
      .join('\n');
  const changed = lines(20, (i) => `K${i * 3 + 1} ${i}\nK${i * 3 + 2} undefined`);
  expect(['Base', 'Heir', 'Both'].map(outline)).toEqual([lines(60, (i) => `K${i} undefined`), changed, changed]);
});
