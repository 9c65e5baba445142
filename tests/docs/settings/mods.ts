import path from 'node:path';
import { loadPrototypes as load } from 'spawnwright/loader';
import { testGame as withMods } from 'spawnwright/testing';
import { folder } from '../../support/folder.ts';

const Health = component('Health', { max: t.number() });
const Loot = component('Loot', { items: t.list(t.string()) });

const RAT = `
  - constants: { ratHealth: 5 }
  - { name: Rat, components: { Health: { max: = ratHealth }, Loot: { items: [Tail] } } }`;

export const setting: Setting = { page: 'docs/mods.md', types: [Health, Loot], files: { 'rat.yaml': RAT } };

test('the mod does the same from a folder and through the loader', () => {
  // example: mods/plague/rats.yaml
  const top = folder({ 'assets/rat.yaml': RAT, 'plague/rats.yaml': example });
  const options = { root: path.join(top, 'assets'), mods: [path.join(top, 'plague')] };
  const [mounted, loaded] = [withMods((app) => void app.register(Health, Loot), options), start(setting)];
  expect(load(loaded.app, { 'rats.yaml': example }).report).toBe('');
  for (const { world } of [mounted, loaded]) {
    const king = world.spawn('Rat King');
    expect([world.read(king, Health).max, world.read(king, Loot).items]).toEqual([80, ['Tail', 'Flea']]);
  }
});

test("a mod inherits from the game's prototypes", () => {
  const { app, world } = start(setting);
  const text = '{ name: Orc, template: Rat }';
  // example: 'orc.yaml'
  expect({ ok, names, diagnostics }).toEqual({ ok: true, names: ['Orc'], diagnostics: [] });
  expect(world.get(world.spawn('Orc'), Health).max).toBe(5);
});
