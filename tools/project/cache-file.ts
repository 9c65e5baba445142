import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { userCacheFolder } from './cache-folder.ts';
import type { ProjectLayout } from './layout.ts';
import { isWithin, listFiles } from './list-files.ts';
import { foldersOf } from './mods.ts';
import { packageRoot } from './own-package.ts';
import { writeAtomically } from './write-file.ts';

/** Content smaller than this many bytes loads fast enough that it is not cached. */
export const MIN_CACHED_BYTES = 100_000;

/** How many files a cache folder keeps. Each assets folder uses two. */
const KEPT_FILES = 32;

export function digest(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('base64url');
}

/** A hash of the parsing and checking code, so that an upgrade invalidates the cache. */
function codeVersion(): string {
  const runtime = fileURLToPath(new URL('../../runtime/', import.meta.url));
  const folders = [
    ...['core', 'math', 'reflect', 'assets', 'gltf', 'scene', 'prototypes', 'importers', 'rules'].map(
      (name) => runtime + name,
    ),
    path.join(packageRoot, 'prototypes'),
  ];
  const files = folders.flatMap((folder) =>
    listFiles(folder).flatMap((file) => (file.endsWith('.d.ts') ? [] : path.join(folder, file))),
  );
  const versions = ['yaml', 'ajv', 'papaparse'].map(
    (name) => createRequire(import.meta.url)(`${name}/package.json`).version,
  );
  return digest(process.version, ...versions, ...files.map((file) => readFileSync(file)));
}

/** An on-disk cache for one assets folder with its mods. A failure to read or write it is treated as a cache miss. */
export class CacheFile {
  readonly #file: string | undefined;

  constructor(layout: ProjectLayout, kind: string) {
    const { game } = layout;
    const sources = foldersOf(layout);
    const folder = path.join(
      game ? path.join(game.root, 'node_modules', '.cache', 'spawnwright') : userCacheFolder(),
      'content',
    );
    const isUnderRoot = !game && sources.some((source) => isWithin(source, folder));
    this.#file = isUnderRoot ? undefined : path.join(folder, `${kind}-${digest(sources.join('\0'))}`);
  }

  /** Returns undefined when the file is missing, corrupt, or written by another version. */
  read(): Buffer | undefined {
    try {
      const bytes = readFileSync(this.#file ?? '');
      const body = bytes.subarray(digest().length);
      return digest(codeVersion(), body) === bytes.toString('latin1', 0, digest().length) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  write(makeBody: () => Uint8Array): void {
    if (this.#file === undefined) return;
    try {
      const body = makeBody();
      writeAtomically(this.#file, Buffer.concat([Buffer.from(digest(codeVersion(), body)), body]));
      prune(path.dirname(this.#file));
    } catch {
      // A read-only home or a full disk only makes the next run slower.
    }
  }
}

function prune(folder: string): void {
  const files = readdirSync(folder).map((name) => path.join(folder, name));
  const newestFirst = files.map((file) => [file, statSync(file).mtimeMs] as const).sort(([, a], [, b]) => b - a);
  for (const [file] of newestFirst.slice(KEPT_FILES)) rmSync(file, { force: true });
}
