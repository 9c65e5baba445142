import { once } from 'node:events';
import { createServer } from 'node:http';
import { Assets, createApp } from 'spawnwright';
import { expect, onTestFinished, test } from 'vitest';
import { resolveUri } from '../../../runtime/assets/paths.ts';

const newAssets = () => createApp().world.getResource(Assets);

async function servedBy(answer) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(newAssets(), { baseUrl: `http://127.0.0.1:${server.address().port}/game` });
}

test('a file is read once for all its users, and again after the last has gone', async () => {
  const assets = newAssets();
  let reads = 0;
  assets.source = async () => Uint8Array.of(++reads);
  const [first, second] = [assets.load('a.bin'), assets.load('a.bin')];
  first.release();
  first.release();
  const third = assets.load('a.bin');
  expect(await third.value).toEqual(Uint8Array.of(1));
  second.release();
  third.release();
  expect(await assets.load('a.bin').value).toEqual(Uint8Array.of(2));
});

test('each segment of a path is encoded, under the base address', async () => {
  const assets = await servedBy((request, response) => response.end(request.url));
  const bytes = await assets.load('my models/50% #1?.glb').value;
  expect(new TextDecoder().decode(bytes)).toBe('/game/my%20models/50%25%20%231%3F.glb');
});

test.each([
  ['a refusal', (_, response) => response.writeHead(404).end(), /answered 404/],
  [
    'a page in its place',
    (_, response) => response.setHeader('content-type', 'text/html').end('<p>'),
    /probably missing/,
  ],
  ['a broken connection', (_, response) => response.writeHead(200).write('half', () => response.destroy()), /./],
])('after %s, readiness ends in an error that names the file', async (_, answer, reason) => {
  const assets = await servedBy(answer);
  const handle = assets.load('Rock.glb');
  await expect(assets.ready()).rejects.toThrow(new RegExp(`^Cannot load "Rock.glb": .*${reason.source}`));
  handle.release();
  await expect(assets.ready()).resolves.toBeUndefined();
});

test('readiness waits for work that other work begins, and one cause is one failure', async () => {
  const assets = newAssets();
  assets.source = (path) => new Promise((resolve, reject) => setTimeout(path === 'a.gltf' ? resolve : reject, 1, 'No'));
  assets.track('model', async () => {
    await assets.load('a.gltf').value;
    await assets.load('a.bin').value;
  });
  await expect(assets.ready()).rejects.toThrow('Cannot load "a.bin": No');
  expect([assets.pending, assets.failures.length]).toEqual([0, 1]);
});

test('nobody waits for a file that nobody wants any more', async () => {
  const assets = newAssets();
  let signal: AbortSignal;
  assets.source = (_, given) => new Promise(() => (signal = given));
  assets.load('Endless.glb').release();
  await assets.ready();
  expect([assets.pending, signal.aborted]).toEqual([0, true]);
});

test('a URI in a file leads to a path under the assets root, or nowhere', () => {
  expect(resolveUri('a/b/Rock.gltf', '../maps/old%20stone.png')).toBe('a/maps/old stone.png');
  expect(resolveUri('Rock.gltf', '.\\50%.png')).toBe('50%.png');
  expect(() => resolveUri('a/Rock.gltf', '../../x.png')).toThrow('outside the assets folder');
  expect(() => resolveUri('Rock.gltf', 'C:/art/x.png')).toThrow('not a relative path');
});

test('a named source can be an address', async () => {
  const assets = await servedBy((request, response) => response.end(request.url));
  assets.addSource('mods', assets.baseUrl.replace('game', 'extra'));
  expect(new TextDecoder().decode(await assets.load('mods://big hats/a.png').value)).toBe('/extra/big%20hats/a.png');
  expect(() => assets.addSource('https', '/')).toThrow('A source needs a lower-case name');
  expect(resolveUri('mods://hats/Cap.gltf', '../Cap.bin')).toBe('mods://Cap.bin');
});

test('progress never falls while there is work, though more is begun', async () => {
  const assets = newAssets();
  const finish = [];
  const begin = () => assets.track('work', () => new Promise((resolve) => finish.push(resolve)));
  const endOne = () => new Promise(setImmediate, finish.shift()()).then(() => assets.progress);
  begin();
  begin();
  const seen = [assets.progress, await endOne()];
  begin();
  seen.push(assets.progress, await endOne(), await endOne());
  expect(seen).toEqual([0, 1 / 2, 1 / 2, 2 / 3, 1]);
});
