import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';
import { defineConfig } from 'vitest/config';
import { entryPoints } from './tests/support/entry-points.mjs';
import { LongestFirst } from './tests/support/longest-first.ts';

// A test's name or folder gives its tier: see CONTRIBUTING.md.
const SLOW = ['tests/**/*.slow.test.ts', 'tests/{e2e,blender,soak}/**/*.test.ts'];
const INTEGRATION = ['tests/**/*.integration.test.ts'];

const MINUTE = 60_000;

const root = normalizePath(fileURLToPath(new URL('.', import.meta.url))).replace(/\W/g, '\\$&');
const PRODUCT = new RegExp(`^${root}(runtime|tools|generators|dist|templates/[^/]+/src)/`);

/** Leaves the product's modules to Node, where they run much faster than in Vitest's module runner. */
function nativeSource(query = '') {
  const loader = new URL(`tests/support/register-source-loader.mjs${query}`, import.meta.url);
  return {
    // Games and property tests make much short-lived garbage, which a larger young generation collects less often.
    execArgv: ['--import', loader.href, '--enable-source-maps', '--max-semi-space-size=64'],
    server: { deps: { external: [PRODUCT] } },
  };
}

const CLOSE_BROWSER = 'tests/support/close-browser.ts';

const HEADLESS = {
  ...nativeSource('?without-dist'),
  // Each worker loads the source once, instead of once for each file.
  isolate: false,
  unstubEnvs: true,
  unstubGlobals: true,
  setupFiles: ['tests/support/unit-tier.ts'],
};

export default defineConfig({
  resolve: {
    // Tests import the package by name, as a game does, and get the source of each entry point.
    alias: [...entryPoints].map(([name, url]) => ({ find: new RegExp(`^${name}$`), replacement: fileURLToPath(url) })),
  },
  test: {
    // The limits only catch a hang: a browser that renders in software on a busy machine is slow, not wrong.
    testTimeout: 2 * MINUTE,
    hookTimeout: 2 * MINUTE,
    expect: { poll: { timeout: MINUTE, interval: 100 } },
    globalSetup: 'tests/support/run-folder.ts',
    // Vitest would leave one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['tests/**/*.test.ts'], exclude: [...INTEGRATION, ...SLOW], ...HEADLESS },
      },
      // These play whole games. They need no more than unit tests do, but would double that tier's time.
      { extends: true, test: { name: 'templates', include: ['templates/*/tests/**/*.test.ts'], ...HEADLESS } },
      { extends: true, test: { name: 'integration', include: INTEGRATION, setupFiles: [CLOSE_BROWSER] } },
      {
        extends: true,
        test: {
          name: 'slow',
          include: SLOW,
          setupFiles: [CLOSE_BROWSER],
          ...nativeSource(),
          testTimeout: 15 * MINUTE,
          // Each file may run a browser, a server or Blender beside itself, so more would only contend.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
