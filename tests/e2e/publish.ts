import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { cli, folder, listFiles, mustRun } from '../support/index.ts';
import { linkPackages, vite } from '../tools/linked-game.ts';

const POLICY = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
const SUB_PATH = '/games/mine/';
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript' };

/** Makes a game of a template, builds it for production, and serves that under a sub-path and a strict policy. */
export async function publish(template: string, title: string, libraries: string[]) {
  const cwd = path.join(folder(), 'game');
  const made = await cli(['new', cwd, '--template', template, '--title', title, '--no-install']);
  expect(made).toMatchObject({ status: 0 });
  linkPackages(cwd, ['spawnwright', 'vite', ...libraries]);
  await mustRun(process.execPath, [vite, 'build'], { cwd });

  const dist = path.join(cwd, 'dist');
  const files = new Map(listFiles(dist).map((file) => [SUB_PATH + file, readFileSync(path.join(dist, file))]));
  const server = createServer(({ url = '' }, response) => {
    const type = TYPES[path.extname(url)] ?? 'application/octet-stream';
    response.writeHead(files.has(url) ? 200 : 404, { 'Content-Type': type, 'Content-Security-Policy': POLICY });
    response.end(files.get(url));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { cwd, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}index.html` };
}
