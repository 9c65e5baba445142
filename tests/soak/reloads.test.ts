// The dev server's content and the page's client, joined in one process so that one measure covers both.
import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import * as runtime from 'spawnwright';
import { createApp, Levels, Transform } from 'spawnwright';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readAssetsFrom } from '../../tools/project/disk-asset-source.ts';
import { folderLayout } from '../../tools/project/layout.ts';
import { TestGame } from '../../tools/testing/test-game.ts';
import { installContent } from '../../tools/vite/client/client.ts';
import { hotReloadContent } from '../../tools/vite/client/live-client.ts';
import { LiveContent } from '../../tools/vite/live-reload/live-content.ts';
import game, { Health } from '../frozen/format-1/game.ts';
import { FORMAT_1 } from '../frozen/stored.ts';
import { glb } from '../support/gltf.ts';
import { folder, readText, writeFiles } from '../support/index.ts';
import { riggedGlb } from '../support/rigged.ts';
import { expectFlat, heldFiles, measure } from './memory.ts';

const [WARM_UP, RELOADS] = [500, 500];
/** A kilobyte or two for each reload: less than one version of any prototype, and more than the compiler keeps. */
const SLACK = 750_000;

/** Names and values differ with each `n`, so that whatever is kept by name or by value piles up. */
const stage = (n: number, more = '') => `name: Stage
components: { Transform: { translation: [${n}, 50, 0] } }
children:
  - { name: Dancer, templates: [blueprints/Dancer.glb], components: { AnimationPlayer: { clip: Lift } } }
  - { name: Slab, components: { Transform: {}, Collider: { Cuboid: [1, ${n + 1}, 1] } } }
  - { name: Rock, templates: [blueprints/Rock.glb], components: { Collider: Mesh } }
${more}`;

const rock = (n: number) => glb({ nodes: [{ name: `Face ${n}`, mesh: {} }] });

test('500 live reloads leave memory flat, in the server and in the game', async () => {
  const root = folder();
  cpSync(path.join(FORMAT_1, 'assets'), root, { recursive: true });
  writeFiles(root, {
    'stage.yaml': stage(0),
    'blueprints/Dancer.glb': await riggedGlb(),
    'blueprints/Rock.glb': rock(0),
  });
  const live = new LiveContent({
    layout: folderLayout(root),
    loadTypes: async () => createApp(game),
    select: (library) => library.checkAll(),
  });
  await live.open();
  expect(live.whole.groups.filter(({ severity }) => severity !== 'hint')).toEqual([]);

  vi.stubGlobal('document', { documentElement: { dataset: { state: 'running' } } });
  const overTheWire = (update) => JSON.parse(JSON.stringify(update));
  let receive = (_update) => {};
  const hot = { on: (_event, listener) => (receive = listener), send: () => {} };
  const first = overTheWire(live.whole);
  const app = createApp(installContent(runtime, first, './'), hotReloadContent(runtime, first, hot));
  onTestFinished(() => void vi.unstubAllGlobals());
  readAssetsFrom({ assetsRoot: root }, app);
  const { world } = app;
  const files = heldFiles(world);
  game(app);
  const play = new TestGame(app);
  await play.ready();
  world.getResource(Levels).load('Vault');
  const imp = world.spawn('Imp');
  const instance = world.spawn('Stage');

  let reloads = 0;
  /** Writes a file or, without contents, deletes it. Returns the errors that the page would show. */
  const edit = async (file: string, contents?: string | Uint8Array) => {
    if (contents === undefined) rmSync(path.join(root, file));
    else writeFiles(root, { [file]: contents });
    const update = live.update([file], contents === undefined);
    receive(overTheWire({ ...update, changed: update.problems === '' ? [file] : undefined }));
    await play.ready();
    play.advance(2);
    reloads++;
    return update.problems;
  };
  const creatures = readText(root, 'prototypes/creatures.yaml');
  const names = () => world.descendantsOf(instance).length;

  const editUntil = async (end: number) => {
    while (reloads < end) {
      const n = reloads;
      await edit('stage.yaml', stage(n));
      expect(world.get(instance, Transform).translation.x).toBe(n);
      const before = names();
      await edit(`extra${n}.yaml`, `name: Extra ${n}\ntemplates: [Gilded Chest]`);
      await edit('stage.yaml', stage(n, `  - Extra ${n}`));
      expect(names()).toBeGreaterThan(before);
      expect(await edit('stage.yaml', stage(n, `  - { components: { Typo${n}: {} } }`))).toContain(`Typo${n}`);
      expect(await edit('stage.yaml', stage(n, '  - { ['))).toContain('stage.yaml');
      expect(await edit('stage.yaml', stage(n))).toBe('');
      expect(names()).toBe(before);
      await edit(`extra${n}.yaml`);

      await edit('blueprints/Dancer.glb', await riggedGlb({ edit: (_, node) => node('Hand').setName(`Hand ${n}`) }));
      play.named(`Hand ${n}`);
      await edit('blueprints/Rock.glb', rock(n));
      play.named(`Face ${n}`);
      await edit('prototypes/creatures.yaml', creatures.replace('max: 20', `max: ${n + 1}`));
      expect(world.get(imp, Health).max).toBe(n + 1);
    }
    return measure(world, files);
  };
  expectFlat(await editUntil(WARM_UP), await editUntil(WARM_UP + RELOADS), SLACK);
});
