import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { inject } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { type Files, repository } from '../../support/folder.ts';
import { Picture } from '../../support/picture.ts';

const POLICY = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

async function buildPage(renderer: string): Promise<Files> {
  const runtime = path.join(repository, 'runtime');
  const { build } = await import('vite');
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    root: path.join(repository, 'tests/runtime', renderer, 'page'),
    resolve: {
      alias: { [`spawnwright/${renderer}`]: `${runtime}/${renderer}/index.ts`, spawnwright: `${runtime}/index.ts` },
    },
    build: { write: false },
  });
  return Object.fromEntries(output.map((file) => [file.fileName, file.code ?? file.source]));
}

/** Built by the first test file of a run that asks. */
async function builtPage(renderer: string): Promise<Files> {
  const file = path.join(inject('runFolder'), `${renderer}-page`);
  if (existsSync(file)) return deserialize(readFileSync(file));
  const files = await buildPage(renderer);
  // Under another name first, so that a file that runs alongside never reads half of it.
  const draft = `${file}-${crypto.randomUUID()}`;
  writeFileSync(draft, serialize(files));
  renameSync(draft, file);
  return files;
}

/** A production build of the package, served under the content security policy of a built game, and a browser. */
export class Site {
  /** What is served, by path. Tests add their assets. */
  files: Files = {};
  /** The paths that were asked for, in order. */
  readonly requests: string[] = [];
  /** A file is not sent until its promise here resolves. */
  readonly delays = new Map<string, Promise<unknown>>();
  /** What pages have posted, by path. */
  readonly posts = new Map<string, string>();
  #browser: Browser;
  readonly #server = createServer(async (request, response) => {
    // Firefox is given this server as its proxy, so that its calls home end here.
    if (!request.url!.startsWith('/')) return void response.writeHead(403).end();
    const name = decodeURIComponent(request.url!.slice(1)) || 'index.html';
    if (request.method === 'POST') this.posts.set(name, await text(request));
    this.requests.push(name);
    await this.delays.get(name);
    const type = TYPES[path.extname(name)] ?? 'application/octet-stream';
    response.writeHead(name in this.files ? 200 : 404, { 'content-type': type, 'content-security-policy': POLICY });
    response.end(this.files[name]);
  });

  async start(renderer = 'babylon'): Promise<void> {
    const listening = once(this.#server.listen(0, '127.0.0.1'), 'listening');
    [this.files, this.#browser] = await Promise.all([builtPage(renderer), launchChromium(), listening]);
  }

  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  async stop(): Promise<void> {
    await this.#browser?.close();
    this.#server.close();
  }

  /** Opens a page on which no game has started yet. */
  async open(options: BrowserContextOptions = {}): Promise<Tab> {
    const page = await this.#browser.newPage({ viewport: { width: 160, height: 160 }, ...options });
    const tab = new Tab(page);
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => tab.errors.push(error.message));
    page.on('console', (entry) => {
      // Taking a screenshot makes the software renderer warn of a stall.
      if (/error|warning/.test(entry.type()) && !entry.text().includes('GPU stall')) tab.errors.push(entry.text());
    });
    await page.route(
      ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
      (route) => {
        tab.errors.push(`Blocked a request to ${route.request().url()}`);
        return route.abort();
      },
    );
    await page.goto(this.url);
    return tab;
  }
}

/** Components by name, as in `{ Mesh3d: { Sphere: {} } }`. */
export type Thing = Record<string, unknown>;

/** One page of a `Site`. */
export class Tab {
  readonly page: Page;
  /** Errors and warnings in the console, uncaught exceptions and requests to other hosts. */
  readonly errors: string[] = [];

  constructor(page: Page) {
    this.page = page;
  }

  /** Runs a function in the page. It gets the package's exports, and `app` and `world` once a game has started. */
  run(action: (kit, argument) => unknown, argument?: unknown) {
    return this.page.evaluate(`(${action})(kit, ${JSON.stringify(argument)})`);
  }

  /** Starts a game that holds these things, without waiting for it. */
  async play(...things: Thing[]): Promise<void> {
    await this.run((kit) => {
      kit.app = kit.play(kit.babylon());
      kit.world = kit.app.world;
    });
    await this.spawn(...things);
  }

  spawn(...things: Thing[]): Promise<number[]> {
    const spawnAll = (kit, all) =>
      all.map((thing) => kit.world.spawn(...Object.entries(thing).map(([name, value]) => kit[name](value))));
    return this.run(spawnAll, things);
  }

  state(): Promise<string | null> {
    return this.page.locator('html').getAttribute('data-state');
  }

  async reaches(state: string): Promise<void> {
    await this.page.locator(`html[data-state=${state}], html[data-state=failed]`).waitFor({ state: 'attached' });
    if ((await this.state()) !== state) throw new Error(await this.page.innerText('body'));
  }

  /** Waits until the canvas shows the world as it now is. */
  async settle(): Promise<void> {
    await this.run(async ({ world, Assets, Scene, Page }) => {
      for (let calm = 0; calm < 2; ) {
        await new Promise(requestAnimationFrame);
        if (world.getResource(Page).state === 'failed') throw new Error(document.body.textContent);
        calm = world.getResource(Assets).pending === 0 && world.getResource(Scene).isReady() ? calm + 1 : 0;
      }
    });
  }

  async screenshot(): Promise<Picture> {
    return new Picture(await this.page.screenshot());
  }

  async look(): Promise<Picture> {
    await this.settle();
    return this.screenshot();
  }
}
