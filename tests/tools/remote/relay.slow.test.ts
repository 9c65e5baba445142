import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { mustRun, openPage, readFiles, serve } from '../../support/index.ts';
import { linkedGame, vite } from '../linked-game.ts';
import { clientOf, post } from './client.ts';

async function develop(remotePort: number) {
  const cwd = linkedGame({
    'vite.config.js': `import { spawnwright } from 'spawnwright/vite';
export default { plugins: [spawnwright({ remotePort: ${remotePort} })], server: { host: '127.0.0.1' } };`,
  });
  return { cwd, ...(await serve(process.execPath, [vite], { cwd })) };
}

test('plain HTTP requests drive a game in a browser, for as long as its page is open', async () => {
  const server = await develop(0);
  const { url, reply, ask, watch } = await clientOf(server);
  expect((await reply('rpc.discover')).error).toEqual({ code: -23600, message: expect.stringContaining(server.url) });

  const { page, errors } = await openPage(server.url);
  await expect.poll(async () => (await reply('rpc.discover')).result?.servers[0]?.url).toBe(url);
  const [{ entity, components }] = await ask('world.query', { data: { components: ['Health'] } });
  expect(components).toEqual({ Health: { max: 20 } });
  const events = await watch('world.get_components+watch', { entity, components: ['Health'], strict: true });
  await ask('world.mutate_components', { entity, component: 'Health', path: 'max', value: 55 });
  expect(await page.evaluate('goblin().max')).toBe(55);

  const x = async () => (await ask('bevy/get', { entity, components: ['Transform'] })).Transform.translation[0];
  await ask('spawnwright.pause');
  const before = await x();
  await ask('spawnwright.step', { frames: 3 });
  expect(await x()).toBe(before + 3);
  const deep = `{"method":"world.query","params":${'['.repeat(1e5)}${']'.repeat(1e5)}}`;
  expect(JSON.parse((await post(url, deep)).text).error.code).toBe(-32600);
  expect((await post(`${server.url}@spawnwright/files`, '{}', { Origin: 'https://game.example' })).status).toBe(403);
  expect(errors).toEqual([]);

  // A game that has stopped runs no frames, and can still be looked at.
  await page.evaluate('app.update = () => { throw new Error("Broken"); }');
  await page.waitForSelector('html[data-state=failed]');
  expect(await x()).toBe(before + 3);
  expect((await reply('spawnwright.step')).error.code).toBe(-23600);

  await page.close();
  await expect
    .poll(events)
    .toMatchObject([{ result: { components: { Health: { max: 55 } } } }, { error: { code: -23600 } }]);
  expect((await reply('rpc.discover')).error.message).toContain('No page is open');
});

test('of two pages the later one answers, and the earlier takes over when it closes', async () => {
  const server = await develop(0);
  const { reply } = await clientOf(server);
  const max = async () =>
    (await reply('world.query', { data: { components: ['Health'] } })).result?.[0]?.components.Health.max;
  await openPage(server.url);
  await expect.poll(max).toBe(20);
  const { page } = await openPage(server.url);
  await page.evaluate("app.world.get(goblin().entity, app.registry.get('Health')).max = 7");
  await expect.poll(max).toBe(7);
  await page.close();
  await expect.poll(max).toBe(20);
});

test('the port comes back when the dev server restarts', async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const server = await develop(port);
  const { reply } = await clientOf(server);
  await openPage(server.url);
  appendFileSync(path.join(server.cwd, 'vite.config.js'), '\n');
  await expect.poll(() => server.printed.output.split(`protocol is on 127.0.0.1:${port}.`).length - 1).toBe(2);
  await expect.poll(async () => (await reply('spawnwright.list_prototypes')).result).toContain('Goblin');
});

test('with the port taken, the dev server says so and carries on', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
  const server = await develop(squatter.address().port);
  const { errors } = await openPage(server.url);
  expect([server.printed.output, errors]).toEqual([expect.stringContaining('another program has that port'), []]);
});

test('a build has the protocol only if the game adds it, and never the inspector', async () => {
  const marksIn = async (cwd) => {
    await mustRun(process.execPath, [vite, 'build'], { cwd });
    const code = Object.values(readFiles(path.join(cwd, 'dist'))).join();
    return ['world.mutate_components', 'Open the inspector', '@spawnwright/files'].filter((mark) =>
      code.includes(mark),
    );
  };
  const main = (plugin) => ({
    'src/main.ts': `import content from 'virtual:spawnwright';
import { play, system } from 'spawnwright';
import { remote, remoteMethod } from 'spawnwright/remote';
import game from './game.ts';
play(content, game, ${plugin});`,
  });
  expect(await marksIn(linkedGame(main("remoteMethod('game.cheat', {}, system(() => 1))")))).toEqual([]);
  expect(await marksIn(linkedGame(main('remote')))).toEqual(['world.mutate_components']);
});
