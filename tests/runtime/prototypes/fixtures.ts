import { component, createApp, Name, resource, t, writePlain } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect } from 'vitest';

export const Shy = component('Shy');
export const Stats = component('Stats', {
  hp: t.int({ default: 10, min: 0 }),
  moveSpeed: t.number(),
  resist: t.map(t.number()),
});
export const Loot = component('Loot', { items: t.list(t.string()) });
export const Lever = component('Lever', { opens: t.entity(), also: t.list(t.entity()) });
const Spawner = component('Spawner', { prototype: t.prototype(), every: t.timer() });
export const Notes = component('Notes', t.data());
export const Wind = resource('Wind', { speed: t.number(), gusts: t.number() });

/** An app with the types above. `load` takes files, or the text of a.yaml, and expects no error; `check` expects nothing. */
export function game(...types) {
  const app = createApp((app) => void app.register(Shy, Stats, Loot, Lever, Spawner, Notes, Wind, ...types));
  const { world, registry } = app;
  const check = (files, options = {}) =>
    loadPrototypes(app, typeof files === 'string' ? { 'a.yaml': files } : files, options);
  const load = (files, options = {}) => {
    const { ok, report } = check(files, options);
    expect(ok, report).toBe(true);
  };
  /** The entity at a path of names. */
  const at = (root, path) =>
    path
      .split('/')
      .reduce((parent, name) => world.childrenOf(parent).find((child) => world.read(child, Name) === name), root);
  /** An instance in plain form. Entities that `Lever` names are given by their position in the tree. */
  const tree = (entity, all = [entity, ...world.descendantsOf(entity)]) => {
    const types = world.componentsOf(entity).filter((type) => registry.find(type.path) && type.name !== 'ChildOf');
    const plain = Object.fromEntries(
      types.map((type) => [type.name, writePlain(type, world.read(entity, type), registry)]),
    );
    if (plain.Lever)
      plain.Lever = { opens: all.indexOf(plain.Lever.opens), also: plain.Lever.also.map((each) => all.indexOf(each)) };
    return { ...plain, children: world.childrenOf(entity).map((child) => tree(child, all)) };
  };
  return { app, world, check, load, at, tree };
}

/** The tree that `A` spawns. */
export function spawned(files, ...types) {
  const { world, load, tree } = game(...types);
  load(files);
  return tree(world.spawn('A'));
}
