// Runs measurements that need a browser.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { build, preview } from 'vite';
import { launchChromium } from '../scripts/chromium.mjs';

/** This file runs from bench/dist/bench/. */
const root = fileURLToPath(new URL('../../..', import.meta.url));

const HTML =
  '<!doctype html><link rel="icon" href="data:,"><body style="margin: 0"><script type="module" src="page.js"></script>';

/** Without isolation a page's clock is good to a tenth of a millisecond only. */
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/**
 * Builds `entry`, a path from bench/, against the built package, and hands `use` a way to open it. The entry must set
 * `globalThis.measure`, which `open` calls with `input` in a new page of the given size.
 */
export async function withPages<Result>(
  entry: string,
  use: (
    open: <Output>(input: unknown, viewport: { width: number; height: number }) => Promise<Output>,
  ) => Promise<Result>,
): Promise<Result> {
  const outDir = mkdtempSync(path.join(tmpdir(), 'spawnwright-bench-'));
  const config = { configFile: false, logLevel: 'error', root: path.join(root, 'bench') } as const;
  const rolldownOptions = {
    input: path.join(root, 'bench', entry),
    tsconfig: false,
    output: { entryFileNames: 'page.js' },
  };
  await build({ ...config, build: { outDir, rolldownOptions, chunkSizeWarningLimit: Infinity } });
  writeFileSync(path.join(outDir, 'index.html'), HTML);
  const server = await preview({
    ...config,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers: ISOLATED },
  });
  const browser = await launchChromium();
  try {
    return await use(async (input, viewport) =>
      measureIn(await browser.newPage({ viewport }), server.resolvedUrls!.local[0]!, input),
    );
  } finally {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true, force: true });
  }
}

async function measureIn<Output>(page: Page, url: string, input: unknown): Promise<Output> {
  try {
    page.on('pageerror', (error) => console.error(error));
    await page.goto(url);
    await page.waitForFunction('globalThis.measure !== undefined');
    return await page.evaluate(`measure(${JSON.stringify(input)})`);
  } finally {
    await page.close();
  }
}
