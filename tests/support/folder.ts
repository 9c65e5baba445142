import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** File contents by relative path, with `/`. */
export type Files = Record<string, string | Uint8Array>;

/** The root of this repository. */
export const repository = path.resolve(fileURLToPath(import.meta.url), '../../..');

/** Makes a temporary folder that holds `files`, and removes it when the running test ends. */
export function folder(files: Files = {}): string {
  // The real path, because the temporary folder of macOS is behind a link.
  const root = realpathSync.native(mkdtempSync(path.join(tmpdir(), 'spawnwright-test-')));
  onTestFinished(() => rm(root, { recursive: true, force: true, maxRetries: 5 }));
  writeFiles(root, files);
  return root;
}

/** Writes `files` under `root`, making folders as needed. */
export function writeFiles(root: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
}

/** Reads one file under `root` as text. */
export function readText(root: string, name: string): string {
  return readFileSync(path.join(root, name), 'utf8');
}

/** The sorted paths of all the files under `root`, with `/`. */
export function listFiles(root: string): string[] {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(root, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .sort();
}

/** Every file under `root` as text, to show that a command changed nothing. */
export function readFiles(root: string): Record<string, string> {
  return Object.fromEntries(listFiles(root).map((name) => [name, readText(root, name)]));
}
