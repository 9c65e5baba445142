import type { Browser, Page } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { Picture } from './picture.ts';

/** The values of `<html data-state>` once loading is over. */
export type PageState = 'running' | 'failed';

export interface OpenOptions {
  /** The state that the page must reach. Default: `running`. */
  state?: PageState;
  viewport?: { width: number; height: number };
  /** For a test that plays a game in real time. The first page of a file decides. */
  compositesOnGpu?: boolean;
}

export interface GamePage {
  page: Page;
  /** Console errors, uncaught exceptions and requests to other hosts, so far. */
  errors: string[];
  /** Takes a picture of the canvas alone, or with `overlays` of all that a player sees. */
  screenshot(options?: { overlays?: boolean }): Promise<Picture>;
}

/** On the emulated GPU, compositing a page costs more than the rest of most tests. Without it, each frame of a game is copied back. */
const SOFTWARE_COMPOSITING = ['--disable-gpu-compositing', '--disable-gpu-rasterization'];
const PATIENCE = 90_000;
const HIDE_OVERLAYS = 'body * { visibility: hidden !important } body canvas { visibility: visible !important }';

const leavesLoopback = (url: URL) => /^(http|ws)s?:$/.test(url.protocol) && url.hostname !== '127.0.0.1';

async function watchErrors(page: Page): Promise<string[]> {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (entry) => {
    if (entry.type() === 'error') errors.push(`${entry.text()} (${entry.location().url})`);
  });
  await page.route(leavesLoopback, (route) => {
    errors.push(`Blocked a request to ${route.request().url()}`);
    return route.abort();
  });
  return errors;
}

let browser: Promise<Browser> | undefined;

/** Closes the browser that the tests of a file share. close-browser.ts calls it after each file. */
export async function closeBrowser(): Promise<void> {
  const open = browser;
  browser = undefined;
  await (await open)?.close();
}

/** Opens a page in a real browser, with storage of its own, and waits until it has loaded. It closes when the test ends. */
export async function openPage(url: string, options: OpenOptions = {}): Promise<GamePage> {
  const { state = 'running', viewport = { width: 640, height: 360 } } = options;
  const { launchChromium } = await import('../../scripts/chromium.mjs');
  browser ??= launchChromium(options.compositesOnGpu ? [] : SOFTWARE_COMPOSITING);
  const context = await (await browser).newContext({ viewport });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  const errors = await watchErrors(page);

  await page.goto(url, { waitUntil: 'commit' });
  const reached = await page
    .locator('html[data-state=running], html[data-state=failed]')
    .getAttribute('data-state')
    .catch(() => 'still loading');
  if (reached !== state) {
    throw new Error([`${url} is ${reached}, not ${state}.`, await page.innerText('body'), ...errors].join('\n'));
  }

  return {
    page,
    errors,
    screenshot: async ({ overlays = false } = {}) =>
      new Picture(await page.screenshot(overlays ? {} : { style: HIDE_OVERLAYS })),
  };
}
