import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, folder, readText, repository, run, STACK_TRACE } from '../../support/index.ts';
import { linkPackages } from '../linked-game.ts';

test('a port in use is named', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void taken.close());
  await once(taken, 'listening');
  const { port } = taken.address() as AddressInfo;
  const args = ['view', 'Ball', '--root', folder({ 'Ball.yaml': 'name: Ball' }), '--port', String(port)];
  const { status, output } = await cli(args, { env: { XDG_CACHE_HOME: folder() } });
  expect({ status, output }).toEqual({
    status: 1,
    output: `error: Port ${port} is already in use. Choose another with --port.\n`,
  });
});

test('without Babylon it names the packages to install', async () => {
  const cwd = folder({ 'art/Ball.yaml': 'name: Ball' });
  for (const part of ['package.json', 'dist', 'prototypes'])
    cpSync(path.join(repository, part), path.join(cwd, part), { recursive: true });
  linkPackages(cwd, ['vite', ...Object.keys(JSON.parse(readText(cwd, 'package.json')).dependencies)]);
  const args = ['dist/tools/cli/main.js', 'view', 'Ball', '--root', 'art'];
  const { status, stderr } = await run(process.execPath, args, { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain('npm install @babylonjs/core');
  expect(stderr).not.toMatch(STACK_TRACE);
});
