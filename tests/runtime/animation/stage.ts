import {
  AnimationFinished,
  AnimationMarkerReached,
  Assets,
  createApp,
  Name,
  system,
  Transform,
  Update,
} from 'spawnwright';
import { expect } from 'vitest';
import { gltfFormat } from '../../../runtime/importers/gltf/format.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { Prototypes } from '../../../runtime/prototypes/prototypes.ts';
import { yamlFormat } from '../../../runtime/prototypes/read/yaml-format.ts';
import type { Files } from '../../support/folder.ts';
import { type RiggedSketch, riggedGlb } from '../../support/rigged.ts';

/** A headless game whose assets are Rig.glb and `more`. */
export async function stage(sketch: RiggedSketch = {}, more: Files = {}) {
  const files: Files = {};
  const app = createApp();
  const { world, registry } = app;
  const assets = world.getResource(Assets);
  const log = { reads: [] as string[], warnings: [] as string[], triggered: [] as string[], sent: [] as string[] };
  const read = (path: string) => Buffer.from(files[path]);
  assets.source = async (path) => {
    log.reads.push(path);
    return read(path);
  };
  world.onWarning = (message) => log.warnings.push(message);
  world.observe(AnimationMarkerReached, ({ marker }) => log.triggered.push(marker));
  world.observe(AnimationFinished, ({ clip }) => log.triggered.push(`${clip} finished`));
  const listen = system({ markers: AnimationMarkerReached, ends: AnimationFinished }, ({ markers, ends }) => {
    log.sent.push(...markers.map(({ marker }) => marker), ...ends.map(({ clip }) => `${clip} finished`));
  });
  app.addSystems(Update, { listen });

  /** Writes files, as an editor does under the dev server. Returns the diagnostics. */
  const save = (changed: Files) => {
    Object.assign(files, changed);
    const library = new Library({ registry, formats: [gltfFormat, yamlFormat], files: Object.keys(files), read });
    const { bundle, diagnostics } = library.checkAll();
    world.getResource(Prototypes).install(bundle);
    assets.invalidate(Object.keys(changed));
    return diagnostics;
  };
  const diagnostics = save({ 'Rig.glb': await riggedGlb(sketch), ...more });
  /** Lets the keyframes arrive, while no time passes. */
  const settle = async () => {
    app.update(0);
    await assets.ready();
    app.update(0);
  };
  const spawn = async (...args) => {
    expect(diagnostics).toEqual([]);
    const root = world.spawn(...args);
    await settle();
    return root;
  };
  const run = (seconds: number, frames = Math.ceil(seconds * 20)) => {
    for (let i = 0; i < frames; i++) app.update(seconds / frames);
  };
  const node = (root, name: string) => world.descendantsOf(root).find((entity) => world.read(entity, Name) === name);
  /** The elbow's turn about Z, in degrees. */
  const angle = (root) => {
    const { z, w } = world.read(node(root, 'Elbow'), Transform).rotation;
    return (Math.atan(z / w) * 360) / Math.PI;
  };
  const height = (root) => world.read(node(root, 'Crate'), Transform).translation.y;
  return { app, world, assets, log, diagnostics, save, settle, spawn, run, node, angle, height };
}
