// A game whose content is given as text, through the loader.
import { type App, component, createApp, type Entity, Name, Transform, t, writePlain } from 'spawnwright';
import { loadPrototypes } from 'spawnwright/loader';
import { expect } from 'vitest';

export const Stats = component('Stats', {
  hp: t.number({ default: 4 }),
  title: t.string(),
  flies: t.boolean(),
  tags: t.list(t.string()),
  cooldown: t.timer({ default: 2 }),
  bonus: t.map(t.number()),
});
const Data = component('Data', t.data());
const Door = component('Door', { opens: t.entity(), drops: t.option(t.prototype()) });

export const newApp = (): App => createApp((app) => app.register(Stats, Data, Door));

type Files = string | Record<string, string>;
const filesOf = (files: Files) => (typeof files === 'string' ? { 'a.yaml': files } : files);

/** Loads files that must have no error. */
export function load(files: Files, app = newApp()): App {
  const { ok, report } = loadPrototypes(app, filesOf(files));
  expect(ok, report).toBe(true);
  return app;
}

/** Each diagnostic and hint of the files, as `file:line code: message`. */
export function problemsOf(files: Files): string[] {
  const { diagnostics, hints } = loadPrototypes(newApp(), filesOf(files));
  return [...diagnostics, ...hints].map(({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`);
}

/** An entity and all below it, in plain form. */
function treeOf(app: App, entity: Entity) {
  const { world, registry } = app;
  const values = [Stats, Data, Transform]
    .filter((type) => world.has(entity, type))
    .map((type) => [type.name, writePlain(type, world.read(entity, type), registry)]);
  const children = world.childrenOf(entity).map((child) => treeOf(app, child));
  return { name: world.read(entity, Name), ...Object.fromEntries(values), children };
}

export const spawned = (app: App, ...args: Parameters<App['world']['spawn']>) => treeOf(app, app.world.spawn(...args));
