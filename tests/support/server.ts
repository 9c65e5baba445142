import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { bin, type RunOptions, type Started, start } from './process.ts';

export interface Server extends Started {
  /** Such as `http://127.0.0.1:41234/`. */
  url: string;
}

/** A loopback port that nothing listens on. */
async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function answers(url: string): Promise<boolean> {
  try {
    await (await fetch(url)).body?.cancel();
    return true;
  } catch {
    return false;
  }
}

/** Starts a server with `--port <a free one>` after `args`, and waits until it answers. It ends with the test. */
export async function serve(command: string, args: string[], options?: RunOptions): Promise<Server> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const server = start(command, [...args, '--port', String(port)], options);
  while (!(await answers(url))) {
    if (!server.isRunning()) throw new Error(`The server ended before it answered:\n${(await server.ended).output}`);
    await sleep(100);
  }
  return { ...server, url };
}

/** Serves with the built `spawnwright` command, as in `serveCli(['view', 'Goblin'])`. */
export function serveCli(args: string[], options?: RunOptions): Promise<Server> {
  return serve(process.execPath, [bin, ...args], options);
}
