import { rmSync } from 'node:fs';
import path from 'node:path';
import { component, t } from 'spawnwright';
import { testGame } from 'spawnwright/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cli, folder, listFiles, writeFiles } from '../../support/index.ts';

const padding = `# ${'-'.repeat(120_000)}\n`;
const lamp = (range: string) =>
  `${padding}name: Lamp\ncomponents:\n  PointLight: { range: ${range} }\n  Odd: { __proto__: 1 }\n`;

test('a second run gives what the first did, whatever has happened to the files or the cache', async () => {
  const [root, cache] = [folder({ 'lamp.yaml': lamp('.inf') }), folder()];
  const show = () =>
    cli(['show', 'Lamp', '--root', root, '--keep-unknown', '--why'], { env: { XDG_CACHE_HOME: cache } });
  const first = await show();
  expect(first.stdout).toMatch(/range: Infinity +# lamp\.yaml:4/);
  expect(first.stdout).toContain('__proto__: 1');
  const [kept, ...others] = listFiles(cache);
  expect([kept.startsWith('spawnwright/'), others, listFiles(root)]).toEqual([true, [], ['lamp.yaml']]);
  expect(await show()).toEqual(first);

  writeFiles(cache, { [kept]: 'not a cache at all, though long enough to look like the start of one' });
  expect(await show()).toEqual(first);

  // Of the same size, and perhaps of the same time.
  writeFiles(root, { 'lamp.yaml': lamp('oops') });
  const broken = await show();
  expect(broken.stderr).toContain('lamp.yaml:4:24');
  expect(await show()).toEqual(broken);
});

test('a clean verdict is used again only while the files, the flags and the types are the same', async () => {
  const text = `${padding}name: Wall\ncomponents:\n  StandardMaterial: { baseColorTexture: stone.png }\n  Health: { max: 5 }\n`;
  const [root, cache] = [folder({ 'wall.yaml': text, 'stone.png': '' }), folder()];
  vi.stubEnv('XDG_CACHE_HOME', cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const load = (max = 9) => {
    const Health = component('Health', { max: t.number({ max }) });
    const { world } = testGame((app) => void app.register(Health), { root });
    return world.read(world.spawn('Wall'), Health).max;
  };
  expect([load(), load()]).toEqual([5, 5]);
  expect(listFiles(cache).filter((file) => file.includes('checked'))).toHaveLength(1);
  expect(() => load(4)).toThrow('at most 4');

  writeFiles(root, { 'wall.yaml': text.replace('max: 5', 'max: 6') });
  expect([load(), load()]).toEqual([6, 6]);
  const check = async (...flags) =>
    (await cli(['check', '--root', root, ...flags], { env: { XDG_CACHE_HOME: cache } })).status;
  expect([await check('--keep-unknown'), await check()]).toEqual([0, 1]);
  load();
  rmSync(path.join(root, 'stone.png'));
  expect(load).toThrow('stone.png');
});

test('a cached verdict still has its hints, until the atlas that they are about changes', async () => {
  const text = `${padding}components: { Sprite: { image: art/a.png, atlas: art/a.json, frameName: run } }`;
  const [root, cache] = [
    folder({ 'hero.yaml': text, 'art/a.png': '', 'art/a.json': '{ "frames": { "ran": {} } }' }),
    folder(),
  ];
  const check = (...flags) => cli(['check', '--root', root, ...flags], { env: { XDG_CACHE_HOME: cache } });
  const first = await check();
  expect(first.stdout).toContain('hint [unknown-frame]');
  expect(listFiles(cache).filter((file) => file.includes('checked'))).toHaveLength(1);
  expect(await check()).toEqual(first);
  expect(JSON.parse((await check('--json')).stdout).diagnostics).toMatchObject([{ severity: 'hint', line: 2 }]);
  writeFiles(root, { 'art/a.json': '{ "frames": { "run": {} } }' });
  expect((await check()).stdout).toContain('no problems');
});

test('a clean verdict is not used again when a field asks its target for another component', () => {
  const root = folder({ 'a.yaml': `${padding}name: A\ncomponents: { Item: , Shop: { sells: A } }\n` });
  vi.stubEnv('XDG_CACHE_HOME', folder());
  onTestFinished(() => void vi.unstubAllEnvs());
  const [Item, Rare] = [component('Item'), component('Rare')];
  const load = (needed: typeof Item) => {
    const Shop = component('Shop', { sells: t.prototype({ with: [needed] }) });
    testGame((app) => void app.register(Item, Rare, Shop), { root });
  };
  load(Item);
  expect(() => load(Rare)).toThrow('has no Rare');
});
