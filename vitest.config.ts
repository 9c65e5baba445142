import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

interface Manifest {
  name: string;
  exports: Record<string, string | { default?: string }>;
}

const manifest: Manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** Tests import the package by name, as a game does, and get the source of each entry point. */
const alias = Object.entries(manifest.exports).flatMap(([subpath, target]) => {
  if (typeof target === 'string' || !target.default) return [];
  const source = target.default.replace('./dist/', './').replace(/\.js$/, '.ts');
  return {
    find: new RegExp(`^${manifest.name}${subpath.slice(1)}$`),
    replacement: fileURLToPath(new URL(source, import.meta.url)),
  };
});

const MINUTE = 60_000;

// A test's name or folder gives its tier: see CONTRIBUTING.md.
const SLOW = ['tests/**/*.slow.test.ts', 'tests/{e2e,blender,soak}/**/*.test.ts'];
const INTEGRATION = ['tests/**/*.integration.test.ts'];

export default defineConfig({
  resolve: { alias },
  test: {
    // The limits only catch a hang: a browser that draws in software on a busy machine is slow, not wrong.
    testTimeout: 2 * MINUTE,
    hookTimeout: 2 * MINUTE,
    expect: { poll: { timeout: MINUTE, interval: 100 } },
    globalSetup: 'tests/support/run-folder.ts',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['tests/**/*.test.ts', 'templates/*/tests/**/*.test.ts'],
          exclude: [...INTEGRATION, ...SLOW, '**/node_modules/**'],
          // Vitest would leave one core idle, which on a small machine is half of them.
          maxWorkers: '100%',
          setupFiles: ['tests/templates/enter-game.ts'],
        },
      },
      { extends: true, test: { name: 'integration', include: INTEGRATION, maxWorkers: '100%' } },
      {
        extends: true,
        test: {
          name: 'slow',
          include: SLOW,
          testTimeout: 15 * MINUTE,
          // Each file may run a browser, a server or Blender beside itself, so more would only contend.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
