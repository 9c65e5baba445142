import { readFileSync } from 'node:fs';
import path from 'node:path';
import { component, createApp, type Entity, formulaPlugin, Name, recipe, resource, Transform, t } from 'spawnwright';
import { expect } from 'vitest';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { jsonFormat } from '../../../runtime/prototypes/read/json-format.ts';
import { yamlFormat } from '../../../runtime/prototypes/read/yaml-format.ts';
import type { Provenance, Saved } from '../../../runtime/remote/messages.ts';
import { provenanceMethods } from '../../../runtime/remote/provenance/methods.ts';
import { editService } from '../../../tools/documents/edit-service.ts';
import { listFiles } from '../../../tools/project/list-files.ts';
import { type Files, folder } from '../../support/folder.ts';

export const Boss = component('Boss');
export const Health = component('Health', { max: t.int({ default: 10, min: 1 }), regenRate: t.number() });
export const Look = component('Look', {
  tint: t.color(),
  label: t.string(),
  edge: t.struct({ width: t.number(), soft: t.boolean() }),
  shape: t.enum({ Point: null, Ball: { radius: t.number({ default: 1 }), rings: t.int() }, Box: { side: t.number() } }),
  picture: t.option(t.asset()),
  blink: t.timer(),
});
export const Loot = component('Loot', { items: t.list(t.string()), odds: t.map(t.number()) });
export const Route = component('Route', t.list(t.struct({ name: t.string(), wait: t.number() })));
export const Speed = component('Speed', t.number());
export const Lever = component('Lever', { opens: t.entity(), delay: t.number() });
export const Wind = resource('Wind', { speed: t.number(), gusts: t.number() });
const Giant = recipe('Giant', { by: t.number() }, ({ by }) => [Transform.patch({ scale: by })]);

/** A game on a real folder, whose files are read again after each save, as under the dev server. */
export function workbench(files: Files, assetsRoot = folder(files)) {
  const app = createApp(formulaPlugin).register(Boss, Health, Look, Loot, Route, Speed, Lever, Wind, Giant);
  const { world } = app;
  const library = new Library({
    registry: app.registry,
    keepUnknown: true,
    formats: [yamlFormat, jsonFormat, gltfFormat],
    files: listFiles(assetsRoot),
    read: (file) => readFileSync(path.join(assetsRoot, file)),
    // The real stock library would take most of each test's time to read.
    stock: new Map([['shapes.yaml', Buffer.from('name: stock/Cube\ncomponents: { Transform: { scale: 2 } }')]]),
  });
  const reload = (...changed: string[]) => {
    library.update(changed);
    const { bundle, diagnostics } = library.checkAll();
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    world.getResource(Prototypes).install(bundle);
  };
  reload();
  const desk = editService({ assetsRoot, library: () => library, onSaved: reload });
  const overTheWire = (value: unknown) => JSON.parse(JSON.stringify(value));
  const methods = provenanceMethods(app, async (question) => overTheWire(desk(overTheWire(question))));
  const subjectOf = (subject: Entity | string) =>
    typeof subject === 'string' ? { resource: subject } : { entity: subject };
  const provenance = (subject: Entity | string) =>
    methods['spawnwright.get_provenance'](subjectOf(subject)) as Promise<Provenance>;
  /** To the target with this label, or else the first. */
  const save = async (subject: Entity | string, label?: string, more = {}) => {
    const target = (await provenance(subject)).targets.find((each) => label === undefined || each.label === label);
    return methods['spawnwright.save_fields']({
      ...subjectOf(subject),
      target: target?.id ?? 'none',
      ...more,
    }) as Promise<Saved>;
  };
  const changed = async (subject: Entity | string) =>
    (await provenance(subject)).fields.filter((field) => field.changed).map((field) => field.path || field.type);
  const at = (root: Entity, names: string) =>
    names
      .split('/')
      .reduce((parent, name) => world.childrenOf(parent).findLast((child) => world.read(child, Name) === name), root);
  const bytes = (file: string) => readFileSync(path.join(assetsRoot, file));
  const text = (file: string) => bytes(file).toString();
  return { world, assetsRoot, library, reload, desk, methods, provenance, save, changed, at, bytes, text };
}
