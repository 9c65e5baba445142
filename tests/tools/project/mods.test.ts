import path from 'node:path';
import { Assets, component, InBlueprint, t } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, test } from 'vitest';
import { folder } from '../../support/folder.ts';
import { glb } from '../../support/gltf.ts';

const Files = component('Files', { all: t.list(t.asset()), size: t.number() });
const game = (app) => void app.register(Files);
const adding = (paths: string) => `patch: Box\ncomponents: { Files: { all: { $append: [${paths}] } } }`;

test("a mod's paths try its own folder and then the game's, though two mods have one name", async () => {
  const model = glb({ nodes: [{ name: 'Part' }] });
  const top = folder({
    'assets/box.yaml': 'name: Box\ncomponents: { Files: { all: [a.txt] } }',
    'assets/a.txt': 'game',
    'assets/b.txt': 'game',
    'assets/sizes.csv': 'size\n1\n',
    'assets/blueprints/Hat.glb': model,
    'one/mod/box.yaml': adding('a.txt, b.txt'),
    'one/mod/a.txt': 'one',
    'one/mod/blueprints/Hat.glb': model,
    'one/mod/cap.yaml': 'name: Cap\nfor: { row: { table: sizes.csv } }\ntemplate: Hat',
    'assets/inner/mod/box.yaml': adding('a.txt, ./b.txt'),
    'assets/inner/mod/b.txt': 'two',
    'assets/inner/mod/sizes.csv': 'size\n2\n',
    'assets/inner/mod/cap.yaml': 'name: Cap\nfor: { row: { table: sizes.csv } }\ntemplate: Hat',
  });
  const mods = ['one/mod', 'assets/inner/mod', 'one/mod'].map((each) => path.join(top, each));
  const { world } = testGame(game, { root: path.join(top, 'assets'), mods });
  const { all } = world.read(world.spawn('Box'), Files);
  expect(all).toEqual(['a.txt', '@mods/mod/a.txt', 'b.txt', 'a.txt', '@mods/mod-2/b.txt']);
  const textOf = async (file) => new TextDecoder().decode(await world.getResource(Assets).load(file).value);
  expect(await Promise.all(all.map(textOf))).toEqual(['game', 'one', 'game', 'game', 'two']);
  const hatOf = (name) => world.read(world.childrenOf(world.spawn(name))[0], InBlueprint);
  expect(['Cap 1', 'Cap 2'].map(hatOf)).toEqual(['@mods/mod/blueprints/Hat.glb', 'blueprints/Hat.glb']);
});

test('a diagnostic names the file on disk, and a folder that cannot be a mod is refused', () => {
  const [root, mod] = [folder({ 'box.yaml': 'name: Box' }), folder({ 'bad.yaml': adding('../box.yaml') })];
  expect(() => testGame(game, { root, mods: [mod] })).toThrow(
    new RegExp(`(?<!@mods)/${path.basename(mod)}/bad\\.yaml:2:.*leaves the assets root`),
  );
  expect(() => testGame(game, { root, mods: [path.join(mod, 'gone')] })).toThrow(/no folder of a mod at .*gone/);
  expect(() => testGame(game, { root, mods: [root] })).toThrow("holds the game's own assets");
});
