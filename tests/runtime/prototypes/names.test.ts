// Keys keep their spelling, and former names keep working.
import { component, t } from 'spawnwright';
import { describe, expect, test } from 'vitest';
import { gltf } from '../../support/gltf.ts';
import { served } from '../remote/served.ts';
import { game, spawned } from './fixtures.ts';

const Stock = component('Stock', t.map(t.int()));
const Sizes = component('Sizes', t.list(t.number()));
const blueprint = (extras) => ({
  'A.gltf': gltf({ nodes: [{ name: 'B', extras }] }),
  'a.yaml': 'name: A\ntemplate: A.gltf',
});

describe('a key', () => {
  const heir = (type, base, own) =>
    spawned(
      `- { name: B, components: { ${type}: ${base} } }\n- { name: A, template: B, components: { ${type}: ${own} } }`,
      Stock,
      Sizes,
    )[type];

  test.each(['007', '1.10', '1.0', '+1', '-0', '1e3', '0x1F', '.5', '.inf', '12345678901234567890'])(
    '%s keeps its spelling',
    (key) => expect(heir('Stock', '{}', `{ ${key}: 1 }`)).toEqual({ [key]: 1 }),
  );

  test('with a tag is what the tag says', () => {
    expect(heir('Stock', '{}', '{ !!int 007: 1, !!float 1.10: 2, !!str 008: 3 }')).toEqual({ 7: 1, 1.1: 2, '008': 3 });
  });

  test('that is a word for yes, no or nothing has one spelling', () => {
    expect(heir('Stock', '{}', '{ True: 1, FALSE: 2, ~: 3 }')).toEqual({ true: 1, false: 2, '': 3 });
  });

  test.each(['Stock', 'Notes'])('of %s is merged and removed by its spelling', (type) => {
    const base = '{ 7: 1, 007: 2, 1.1: 3, 1.10: 4, &k 0.50: 5 }';
    expect(heir(type, base, '{ $remove: [007, 1.1], 1.10: 6, *k : 7 }')).toEqual({ 7: 1, '1.10': 6, '0.50': 7 });
  });

  test.each(['Sizes', 'Notes'])('is not confused with a number that is removed from a list in %s', (type) => {
    expect(heir(type, '[7, 1.1, 16, 2]', '{ $remove: [007, 1.10, 0x10] }')).toEqual([2]);
  });

  test('names a child in overrides, and is found again for a diagnostic', () => {
    const base = '- { name: B, children: [{ name: "007" }] }\n- name: A\n  template: B\n  overrides:\n    007:\n';
    expect(spawned(`${base}      components: { Shy: }`).children[0].Shy).toEqual({});
    expect(game().check(`${base}      components: { Shhy: }`).diagnostics).toMatchObject([{ line: 6, column: 21 }]);
  });

  test('keeps its spelling in a custom property', () => {
    const { children } = spawned(blueprint({ Stock: '{007: 1, 1.10 /* c */ : 2, 1_000: 3, 5u8: 4}' }), Stock);
    expect(children[0].Stock).toEqual({ '007': 1, '1.10': 2, 1000: 3, 5: 4 });
  });
});

describe.each([
  ['Hp', 'Health', 'game::Health'],
  ['rpg::Hp', 'Health', 'rpg::Health'],
  ['Hp', 'game::Health', 'Health'],
])('%s with the alias %s answers to %s', (name, alias, written) => {
  const Hp = component(name, { max: t.number() }, { aliases: [alias] });

  test('in YAML, and from Blenvy and Skein', () => {
    expect(spawned(`name: A\ncomponents:\n  ${written}: { max: 5 }`, Hp).Hp).toEqual({ max: 5 });
    for (const extras of [
      { [written]: '(max: 5)' },
      { bevy_components: JSON.stringify({ [written]: '(max: 5)' }) },
      { skein: [{ [written]: { max: 5 } }] },
    ])
      expect(spawned(blueprint(extras), Hp).children[0].Hp).toEqual({ max: 5 });
  });

  test('over the remote protocol', async () => {
    const { world, ask } = served(Hp);
    const { entity } = await ask('world.spawn_entity', { components: { [written]: { max: 5 } } });
    expect(world.read(entity, Hp)).toEqual({ max: 5 });
  });

  test('unless another type has that name', () => {
    const Health = component(written);
    const { registry } = game(Hp, Health).app;
    expect([registry.find(written), registry.find('other::Health')]).toEqual([Health, undefined]);
  });
});
