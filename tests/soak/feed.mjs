// Run as `node feed.mjs <reader> <file>`: gives a file to the built package, and prints its errors and what they cost.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readVoxels } from '../../dist/runtime/babylon/fog/ktx2.js';
import { openGltf } from '../../dist/runtime/gltf/file.js';
import { readPrimitive } from '../../dist/runtime/gltf/primitives.js';
import { Assets, createApp, Saves, savedGames } from '../../dist/runtime/index.js';
import { loadPrototypes } from '../../dist/runtime/loader.js';
import { Remote, remote } from '../../dist/runtime/remote/index.js';
import { serveRemote } from '../../dist/tools/remote/server.js';

const [reader, file] = process.argv.slice(2);
const bytes = readFileSync(file);
const app = createApp(remote, savedGames({ game: 'soak' }));
const { world } = app;

function refuse(errors) {
  if (errors.length > 0) throw new AggregateError(errors);
}

const readers = {
  content: () => refuse(loadPrototypes(app, { [path.basename(file)]: bytes }).diagnostics),
  spawn() {
    readers.content();
    world.spawnBatch(1e9, 'A');
  },
  geometry() {
    const assets = world.getResource(Assets);
    assets.source = async () => bytes;
    return readPrimitive(openGltf(assets, file).value);
  },
  voxels: () => readVoxels(bytes, 2048),
  save: () => world.getResource(Saves).restore(bytes.toString()),
  async request() {
    const mailbox = world.getResource(Remote);
    const server = await serveRemote(0, ({ message }, listener) => mailbox.post(message, listener));
    const frames = setInterval(() => app.update(), 1);
    try {
      const headers = { 'Content-Type': 'application/json' };
      const response = await fetch(`http://${server.address}`, { method: 'POST', headers, body: bytes });
      refuse([await response.json()].flat().flatMap(({ error }) => error ?? []));
    } finally {
      clearInterval(frames);
      server.close();
    }
  },
};

const start = performance.now();
let errors = [];
try {
  await readers[reader]();
} catch (error) {
  errors = (error.errors ?? [error]).map(({ message }) => message);
}
// A buffer that was never written to is not resident, but a page could not have had it.
const bytesUsed = Math.max(process.resourceUsage().maxRSS * 1024, process.memoryUsage().arrayBuffers);
console.log(
  JSON.stringify({
    errors,
    megabytes: Math.round(bytesUsed / 1e6),
    milliseconds: Math.round(performance.now() - start),
  }),
);
