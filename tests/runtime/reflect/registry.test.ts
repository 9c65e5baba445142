import {
  anyTypeWith,
  component,
  createApp,
  Mesh3d,
  meshShape,
  readPlain,
  TypeRegistry,
  t,
  typeData,
  typedValue,
  valueType,
  writePlain,
} from 'spawnwright';
import { expect, test } from 'vitest';
import { failureOf } from '../ecs/failure.ts';

test('a type is found by path, short name and alias, in its own registry only', () => {
  const Health = component('Health', {}, { aliases: ['Hp'] });
  const registry = new TypeRegistry().register(Health, Health);
  for (const name of ['game::Health', 'Health', 'Hp']) expect(registry.get(name)).toBe(Health);
  expect(new TypeRegistry().find('Health')).toBeUndefined();
  expect(failureOf(() => registry.get('Helth'))).toMatch(/^unknown-type.*Did you mean "Health"/);
  expect(failureOf(() => registry.register(component('Health')))).toMatch(/^duplicate-type/);
});

test('a shared short name is ambiguous, except that a game hides a built-in', () => {
  const [mine, theirs, Transform] = ['Door', 'mod::Door', 'Transform'].map((name) => component(name));
  const { registry } = createApp().register({ mine, theirs, Transform, speed: 3 });
  expect(failureOf(() => registry.get('Door'))).toMatch(/^ambiguous-type.*game::Door or mod::Door/);
  expect([registry.find('Door'), registry.nameOf(theirs)]).toEqual([undefined, 'mod::Door']);
  expect(registry.get('Transform')).toBe(Transform);
});

test('the types of fields and required components come with their owner', () => {
  const Item = valueType('Item', { weight: t.number() }, { aliases: ['Thing'] });
  const Bag = component('Bag', { best: Item, rest: t.map(t.list(Item)) }, { requires: [component('Owner')] });
  const registry = new TypeRegistry().register(Bag);
  expect([...registry].map(({ name }) => name).sort()).toEqual(['Bag', 'Item', 'Owner']);
  expect(failureOf(() => readPlain(Bag, { Thing: {} }, registry))).toMatch(/^unknown-field/);
});

test('type data is given with a declaration or added later', () => {
  const Icon = typeData('icon');
  const [Sword, Shield] = [component('Sword', {}, { data: [Icon('sword.png')] }), component('Shield')];
  const registry = new TypeRegistry().register(Sword);
  registry.setData(Shield, Icon, 'shield.png');
  expect([...registry.withData(Icon)]).toEqual([
    [Sword, 'sword.png'],
    [Shield, 'shield.png'],
  ]);
});

test("a game's own mesh shape is read by name, written back, and spawned from code", () => {
  const fields = { points: t.int({ default: 5 }), radii: t.list(t.number()), tags: t.map(t.int()) };
  const Star = meshShape('Star', fields, () => ({ positions: [], indices: [] }));
  const { registry, world } = createApp().register(Star);
  const read = readPlain(Mesh3d, { Custom: { Star: { radii: [1] } } }, registry);
  expect(writePlain(Mesh3d, read, registry)).toEqual({ Custom: { 'game::Star': { points: 5, radii: [1], tags: {} } } });
  const { Custom } = world.read(world.spawn(Mesh3d({ Custom: typedValue(Star, { radii: [1] }) })), Mesh3d);
  expect(Custom).toEqual(read.Custom);
  // Instances share it, so nothing in it may be editable.
  expect(() => Custom.value.radii.push(2)).toThrow(TypeError);
  expect(failureOf(() => read.Custom.value.tags.set('a', 1))).toMatch(/^read-only/);
  expect(failureOf(() => readPlain(Mesh3d, { Custom: 'Stra' }, registry))).toMatch(
    /no mesh shape.*Did you mean "Star"/,
  );
  expect(failureOf(() => typedValue(Star, { pionts: 1 }))).toMatch(/^unknown-field/);
});

test('a field of any type tells null from a bare name, and namesakes from each other', () => {
  const Effect = typeData('effect');
  const data = [Effect(true)];
  const Spell = component('Spell', anyTypeWith(Effect));
  const Heal = valueType('Heal', t.option(t.int(), { default: 5 }), { data });
  const registry = new TypeRegistry().register(Heal, component('mod::Heal'));
  expect(['Heal', { Heal: null }].map((plain) => readPlain(Spell, plain, registry).value)).toEqual([5, null]);
  registry.register(valueType('other::Heal', {}, { data }));
  expect(failureOf(() => readPlain(Spell, 'Heal', registry))).toMatch(/Write the full path/);
});
