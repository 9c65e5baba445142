// Saves that meet a game which has changed, or values that no save can hold.
import {
  anyTypeWith,
  component,
  Dynamic,
  memoryStore,
  Prototypes,
  query,
  t,
  typeData,
  typedValue,
  valueType,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { Loot, Stats, Wind } from '../prototypes/fixtures.ts';
import { Everything, game } from './game.ts';

const only = ({ world }, type) => world.read(world.query(query(type)).single()[1], type);

test.each([
  ['Loot.items[0] is empty', (loot) => Object.assign(loot.items, { 2: 'Sword' })],
  ['Loot.items[0] is empty', (loot) => loot.items.push(undefined)],
  ['Loot.items[0] must be text', (loot) => loot.items.push(7)],
  ['Stats.resist.fire must be a number', (_, stats) => stats.resist.set('fire', undefined)],
  ['Everything.pair[0] must be a number', (_, __, all) => all.pair.splice(0)],
  ['Everything of entity', (_, __, all) => Object.assign(all.data, { self: all.data })],
])('a value that could not be loaded is refused, and the slot keeps its save: %s', async (message, spoil) => {
  const store = memoryStore();
  const { world, saves } = game({ store });
  const types = [Loot, Stats, Everything];
  const entity = world.spawn(Dynamic, ...types);
  await saves.save('slot');
  const good = await store.read('slot');
  spoil(...types.map((type) => world.get(entity, type)));
  await expect(saves.save('slot')).rejects.toMatchObject({
    code: 'bad-value',
    message: expect.stringContaining(message),
  });
  expect(await store.read('slot')).toBe(good);
});

test('a save is refused when its note is too deep to load, or its level has left the game', () => {
  const { saves, levels, world } = game();
  const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);
  for (let depth = 250; depth < 262; depth++) {
    let text = null;
    try {
      text = saves.serialize(nested(depth));
    } catch (error) {
      expect(error.message).toContain('nested more than 256 deep');
    }
    if (text) saves.restore(text);
  }
  levels.load('Field');
  // As the dev server does when its file is deleted.
  world.getResource(Prototypes).install({ definitions: [], removed: ['Field'] });
  expect(() => saves.serialize()).toThrow('The level "Field" is no longer in the game');
});

test('what names a removed variant, type or prototype is left out of its list, and returns with it', () => {
  const Spell = typeData<true>('spell');
  const [Fire, Curse] = ['Fire', 'Curse'].map((name) => valueType(name, {}, { data: [Spell(true)] }));
  const bagOf = (names) => {
    const kind = t.enum(names);
    return component('Bag', {
      items: t.list(kind),
      stacks: t.list({ kind, count: t.int() }),
      slots: t.list(t.option(kind)),
      shelves: t.map(t.list(kind)),
      spells: t.list(anyTypeWith(Spell)),
      pets: t.list(t.prototype()),
      main: t.option(t.prototype()),
      ammo: t.prototype({ default: 'Goblin' }),
    });
  };
  const [Old, New] = [bagOf(['Berry', 'Skull', 'Cotton']), bagOf(['Berry', 'Cotton'])];
  const older = () => game({ types: [Old, Fire, Curse], files: { 'Bow.yaml': '{}' } });
  const first = older();
  const bag = Old({
    items: ['Berry', 'Skull', 'Cotton'],
    stacks: [
      { kind: 'Skull', count: 3 },
      { kind: 'Cotton', count: 2 },
    ],
    slots: ['Skull', null, 'Cotton'],
    shelves: { top: ['Skull', 'Berry'] },
    spells: [typedValue(Curse), typedValue(Fire)],
    pets: ['Bow', 'Goblin'],
    main: 'Bow',
    ammo: 'Bow',
  });
  first.world.spawn(Dynamic, bag);

  const second = game({ types: [New, Fire] });
  const { warnings } = second.saves.restore(first.saves.serialize());
  expect(only(second, New)).toEqual({
    items: ['Berry', 'Cotton'],
    stacks: [{ kind: 'Cotton', count: 2 }],
    slots: [null, null, 'Cotton'],
    shelves: new Map([['top', ['Berry']]]),
    spells: [typedValue(Fire)],
    pets: ['Goblin'],
    main: null,
    ammo: 'Goblin',
  });
  for (const name of ['Skull', 'Curse', 'Bag.pets names the prototype "Bow"', 'Bag.main', 'Bag.ammo'])
    expect(warnings.join()).toContain(name);

  const third = older();
  expect(third.saves.restore(second.saves.serialize()).warnings).toEqual([]);
  expect(only(third, Old)).toEqual(only(first, Old));
});

test('a changed component that its prototype has lost loads as it was, even after builds that lacked it', () => {
  const Health = component('Health', { max: t.int({ default: 10 }), now: t.int({ default: 10 }) });
  const withOrc = (text, types = [Health]) => game({ types, files: { 'Orc.yaml': text } });
  const first = withOrc('components: { Dynamic: , Health: { max: 80, now: 80 } }');
  first.world.get(first.world.spawn('Orc'), Health).now = 50;
  first.world.spawn('Orc');
  const text = first.saves.serialize();
  const through = (kit) => kit.saves.restore(text) && kit.saves.serialize();

  for (const save of [text, through(withOrc(null)), through(withOrc('components: { Dynamic: }', []))]) {
    const later = withOrc('components: { Dynamic: }');
    expect(later.saves.restore(save).warnings).toEqual([expect.stringContaining('"Orc" no longer has Health')]);
    expect(only(later, Health)).toEqual({ max: 80, now: 50 });
  }
  const stronger = withOrc('components: { Dynamic: , Health: { max: 99, now: 99 } }');
  expect(stronger.saves.restore(text).warnings).toEqual([]);
  expect([...stronger.world.query(query(Health))].map(([{ max, now }]) => [max, now])).toEqual([
    [99, 50],
    [99, 99],
  ]);
});

test('of several instances that set one resource, the same one is in force after loading, and then the next', () => {
  const zones = [1, 2, 3].map(
    (n) => `- { name: Zone${n}, components: { Dynamic: }, resources: { Wind: { speed: ${n} } } }`,
  );
  const start = () => game({ resources: [], files: { 'zones.yaml': zones.join('\n') } });
  const first = start();
  const spare = first.world.spawnBatch(2);
  first.world.spawn('Zone1');
  for (const [i, entity] of spare.reverse().entries()) {
    first.world.despawn(entity);
    first.world.spawn(`Zone${i + 2}`);
  }
  const { world, saves, named } = start();
  saves.restore(first.saves.serialize());
  const speeds = [3, 2, 1].map((n) => {
    const { speed } = world.getResource(Wind);
    world.despawn(named(`Zone${n}`)[0]);
    return speed;
  });
  expect(speeds).toEqual([3, 2, 1]);
});
