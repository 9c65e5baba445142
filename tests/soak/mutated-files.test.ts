// A mutant is refused with a place, or else it reloads into a running world, spawns, loads its data and runs.

import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { AnimationClips, AnimationPlayer, Assets, createApp, Mesh3d, Prototypes, query } from 'spawnwright';
import { Collider, physics } from 'spawnwright/physics';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { parseGltf } from '../../runtime/gltf/container.ts';
import { openGltf } from '../../runtime/gltf/file.ts';
import { readPrimitive } from '../../runtime/gltf/primitives.ts';
import { influencesOf, readBindPose } from '../../runtime/gltf/skins.ts';
import arena from '../../templates/arena/src/game.ts';
import blank2d from '../../templates/blank-2d/src/game.ts';
import blank3d from '../../templates/blank-3d/src/game.ts';
import explorer from '../../templates/explorer/src/game.ts';
import { readAssetsFrom } from '../../tools/project/disk-asset-source.ts';
import { folderLayout } from '../../tools/project/layout.ts';
import { openLibrary } from '../../tools/project/open-library.ts';
import { TestGame } from '../../tools/testing/test-game.ts';
import frozen from '../frozen/format-1/game.ts';
import { COMPRESSIONS, compressed } from '../runtime/gltf/compressed.ts';
import type { Dice } from '../support/dice.ts';
import { packGlb } from '../support/gltf.ts';
import { folder, listFiles, repository, writeFiles } from '../support/index.ts';
import { riggedGlb } from '../support/rigged.ts';
import { ACCIDENT, campaign, expectRefusal, mutateBytes, mutateData, mutateText } from './mutate.ts';

const GAMES = {
  'templates/blank-2d': blank2d,
  'templates/blank-3d': blank3d,
  'templates/arena': arena,
  'templates/explorer': explorer,
  'tests/frozen/format-1': frozen,
};

/** Runs frames until all has loaded. Says whether it did without a failure. */
async function settle(play: TestGame): Promise<boolean> {
  await play.ready().catch(expectRefusal);
  play.advance(2);
  const { failures } = play.world.getResource(Assets);
  for (const failure of failures) expectRefusal(failure);
  return failures.length === 0;
}

/** Reads of a model what a renderer would, collides with its meshes, and plays its clips. */
function useModel({ world }: TestGame, file: string, { pick }: Dice): void {
  const assets = world.getResource(Assets);
  const model = openGltf(assets, file).value;
  for (const entity of world.query(query(Mesh3d)).entities()) {
    const [owner, part] = world.read(entity, Mesh3d).Gltf?.split('#') ?? [];
    if (owner !== file) continue;
    world.insert(entity, Collider(pick(['Mesh', 'Hull'])));
    assets.track(file, async () => {
      const isSkinned = influencesOf((await readPrimitive(model, part)).attributes).length > 0;
      if (isSkinned) await readBindPose(model);
    });
  }
  for (const entity of world.query(query(AnimationClips)).entities())
    world.insert(entity, AnimationPlayer({ clip: pick(Object.keys(world.read(entity, AnimationClips))) ?? '' }));
}

/** Gives a trial of mutants of the files in a folder. The game lends its types, but its own systems stay out. */
function trialIn(assetsRoot: string, game, kind: RegExp, mutate: (bytes: Buffer, random: Dice) => Uint8Array) {
  const root = folder();
  cpSync(assetsRoot, root, { recursive: true });
  const types = createApp(game);
  const library = openLibrary(folderLayout(root), types);
  const good = library.checkAll().bundle;
  const files = listFiles(root).filter((file) => kind.test(file));
  const namesIn = (file: string) => library.fileOf({ file }).entries.map(({ name }) => name);
  const check = (file: string, mutant: Uint8Array, original: Uint8Array) => {
    try {
      writeFiles(root, { [file]: mutant });
      library.update([file]);
      const checked = library.checkAll();
      for (const diagnostic of checked.diagnostics) {
        expect(library.print(diagnostic)).toMatch(/^.+?(:\d+:\d+|\.glb.*): (error|warning|hint) \[[a-z-]+\]: /s);
        expect(diagnostic.message).not.toMatch(ACCIDENT);
      }
      return { ...checked, after: namesIn(file) };
    } finally {
      writeFiles(root, { [file]: original });
      library.update([file]);
    }
  };

  return async (random: Dice) => {
    const file = random.pick(files);
    const original = readFileSync(path.join(root, file));
    const mutant = mutate(original, random);
    const before = namesIn(file);
    const { bundle, diagnostics, after } = check(file, mutant, original);
    if (diagnostics.some(({ severity }) => severity === 'error')) return false;

    const app = createApp(physics);
    app.register(...[...types.registry].filter((type) => !app.registry.find(type.path)));
    readAssetsFrom({ assetsRoot: root }, app);
    const { world } = app;
    const [assets, prototypes, play] = [world.getResource(Assets), world.getResource(Prototypes), new TestGame(app)];
    world.onWarning = (message) => expect(message).not.toMatch(ACCIDENT);
    const spawn = (names: string[]) => {
      for (const name of names)
        if (prototypes.definitionOf(name) && !prototypes.definitionOf(name).abstract) world.spawn(name);
    };
    prototypes.install(good);
    spawn(before);
    const { source } = assets;
    assets.source = async (asked, signal) => (asked === file ? mutant : source(asked, signal));
    assets.invalidate([file]);
    prototypes.install(JSON.parse(JSON.stringify(bundle)));
    spawn(after);
    if (file.endsWith('.glb')) useModel(play, file, random);
    return settle(play);
  };
}

function mutatePrototypes(bytes: Buffer, random: Dice): Uint8Array {
  const kind = random.below(6);
  if (kind === 0) return mutateBytes(bytes, random);
  const text = bytes.toString();
  // What is read as YAML is written as JSON, which suits both kinds of file.
  const documents = parseAllDocuments(text.replace(/^\s*\/\/.*/gm, ''), { merge: true, logLevel: 'silent' });
  if (kind < 3) return Buffer.from(mutateText(text, random));
  const data = mutateData(
    documents.map((document) => document.toJS()),
    random,
  );
  return Buffer.from(data.map((each) => JSON.stringify(each, null, 1)).join('\n---\n'));
}

function mutateModel(bytes: Buffer, random: Dice): Uint8Array {
  const { json, binary = new Uint8Array() } = parseGltf(bytes);
  const kind = random.below(10);
  if (kind === 0) return mutateBytes(bytes, random);
  if (kind < 3) return packGlb(json, mutateBytes(binary, random, true));
  const withExtras = [...(json.scenes ?? []), ...(json.nodes ?? [])].filter(
    ({ extras }) => Object.keys(extras ?? {}).length > 0,
  );
  if (kind < 5 && withExtras.length > 0) {
    const owner = random.pick(withExtras);
    owner.extras = mutateData(owner.extras, random);
    return packGlb(json, binary);
  }
  // One list at a time, or else the long ones would take nearly all the damage.
  const key = random.pick(Object.keys(json));
  return packGlb({ ...json, [key]: undefined, ...mutateData({ [key]: json[key] }, random) }, binary);
}

test.each(Object.entries(GAMES))('mutated prototypes of %s', (game, plugin) => {
  const root = path.join(repository, game, 'assets');
  return campaign(120, trialIn(root, plugin, /\/.*\.(ya?ml|json)$/, mutatePrototypes));
});

test.each(['templates/explorer', 'tests/frozen/format-1'])('mutated blueprints of %s', (game) =>
  campaign(150, trialIn(path.join(repository, game, 'assets'), GAMES[game], /\.glb$/, mutateModel)),
);

test('mutated models with skins, morph targets, clips and compression', async () => {
  const files = { 'plain.glb': await riggedGlb() };
  for (const compression of COMPRESSIONS)
    files[`${compression}.glb`] = await compressed(files['plain.glb'], compression);
  await campaign(500, trialIn(folder(files), physics, /\.glb$/, mutateModel));
});
