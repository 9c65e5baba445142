import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from './browser.ts';

async function servePage(script: string): Promise<string> {
  const html = `<link rel="icon" href="data:,"><body style="margin: 0">
    <canvas style="width: 50vw; height: 100vh"></canvas>
    <p style="position: fixed; inset: 0; margin: 0; background: blue">An overlay</p>
    <script>${script}</script>`;
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

test('the browser of the tests draws with WebGL 2, and its pixels and errors can be read', async () => {
  const url = await servePage(`
    const gl = document.querySelector('canvas').getContext('webgl2');
    gl.clearColor(1, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    console.error('Something broke');
    document.documentElement.dataset.state = 'running';`);
  const { screenshot, errors } = await openPage(url);
  const scene = await screenshot();
  expect(scene.at(0.25, 0.5)).toEqual([255, 0, 0]);
  expect(scene.countColours()).toBe(2);
  expect(scene.difference(await screenshot({ overlays: true }))).toBeGreaterThan(0.99);
  expect(errors).toEqual([expect.stringContaining('Something broke')]);
});

test('a page that fails to load fails its test, with what it shows', async () => {
  const url = await servePage("document.documentElement.dataset.state = 'failed';");
  await expect(openPage(url)).rejects.toThrow(/is failed, not running\.\nAn overlay/);
});
