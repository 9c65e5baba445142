// Runs before each unit test file and each test file of a template, and fails a test that uses a process or dist/.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, expect, vi } from 'vitest';
import { findGameRoot } from '../../tools/project/game-root.ts';
import { repository } from './folder.ts';

const DIST = path.join(repository, 'dist');
const violations: string[] = [];
const restorers: (() => void)[] = [];

/** Makes methods throw when `isForbidden` says so. The call is also recorded, in case the caller catches the error. */
function forbid(owner: object, methods: string[], what: string, isForbidden = (_argument: unknown) => true): void {
  for (const method of methods) {
    const original = owner[method];
    owner[method] = Object.assign((...args: unknown[]) => {
      if (!isForbidden(args[0])) return original(...args);
      const message = `A unit test may not ${what}, but called ${method}(${args[0]}). Move it to a *.integration.test.ts file.`;
      violations.push(message);
      throw new Error(message);
    }, original);
    restorers.push(() => (owner[method] = original));
  }
}

function isInDist(file: unknown): boolean {
  const name = file instanceof URL ? fileURLToPath(file) : file;
  return typeof name === 'string' && (path.resolve(name) + path.sep).startsWith(DIST + path.sep);
}

const READERS = ['access', 'copyFile', 'cp', 'lstat', 'open', 'readFile', 'readdir', 'stat'];
const SYNC_READERS = [...READERS, 'exists'].map((name) => `${name}Sync`);
// A browser is a child process too.
const STARTERS = ['exec', 'execSync', 'execFile', 'execFileSync', 'fork', 'spawn', 'spawnSync'];
forbid(childProcess, STARTERS, 'start a process');
forbid(fs, [...READERS, ...SYNC_READERS, 'createReadStream'], 'read dist/', isInDist);
forbid(fs.promises, READERS, 'read dist/', isInDist);
// Whatever imports the package through such a link gets dist/.
forbid(fs, ['symlinkSync'], 'link the built package', (target) => target === repository);
// Unit test files share their modules, so a mock would reach the files that run later.
forbid(vi, ['mock', 'doMock', 'resetModules'], 'replace modules');
syncBuiltinESMExports();

// A template's tests run in its folder, where `testGame` finds the assets.
process.chdir(findGameRoot(path.dirname(expect.getState().testPath!)) ?? repository);

function reportViolations(): void {
  if (violations.length > 0) throw new Error(violations.splice(0).join('\n'));
}

afterEach(reportViolations);
afterAll(() => {
  vi.restoreAllMocks();
  for (const restore of restorers) restore();
  syncBuiltinESMExports();
  reportViolations();
});
