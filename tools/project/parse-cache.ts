import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import type { Format } from '../../runtime/prototypes/format.ts';
import { yamlFormat, yamlLocator } from '../../runtime/prototypes/read/yaml-format.ts';
import { userCacheFolder } from './cache-folder.ts';
import type { Layout } from './layout.ts';
import { writeAtomically } from './write-file.ts';

/** Less YAML than this is parsed in a blink, and leaves nothing on disk. */
const WORTH_KEEPING = 100_000;
/** How many folders of assets the user's cache remembers. */
const KEPT_CACHES = 16;

type Parsed = Map<string, readonly unknown[]>;

const digest = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('base64url');

/** Changes with the code that parses, so that an upgrade never meets the results of an older one. */
function readerVersion(): string {
  const folder = fileURLToPath(new URL('../../runtime/prototypes/read/', import.meta.url));
  const { version } = createRequire(import.meta.url)('yaml/package.json');
  return digest(version, ...readdirSync(folder).map((name) => readFileSync(path.join(folder, name))));
}

/**
 * Remembers what YAML files parse to, by their content, from one run to the next. Parsing is most of the cost of loading,
 * and the only part that depends on nothing but the file. A cache that cannot be read or written is simply done without.
 */
export class ParseCache {
  readonly #file: string | undefined;
  readonly #known: Parsed;
  /** What this run has read: all that is worth keeping. Undefined once saved, so that a dev server does not hoard edits. */
  #used: Parsed | undefined = new Map();
  #bytesRead = 0;
  #hasNews = false;

  constructor({ assetsRoot, game }: Layout) {
    const folder = path.join(
      game ? path.join(game.root, 'node_modules', '.cache', 'spawnwright') : userCacheFolder(),
      'parsed',
    );
    const isUnderRoot = !game && folder.startsWith(path.join(assetsRoot, path.sep));
    this.#file = isUnderRoot ? undefined : path.join(folder, digest(assetsRoot));
    this.#known = this.#load();
  }

  /** The YAML format, with this cache in front of it. */
  readonly format: Format = {
    extensions: yamlFormat.extensions,
    read: (bytes, context) => {
      if (!this.#used) return yamlFormat.read(bytes, context);
      const key = digest(bytes);
      const known = this.#known.get(key);
      let isClean = true;
      const report: typeof context.report = (problem) => {
        isClean = false;
        context.report(problem);
      };
      const content = known
        ? { documents: known, locate: yamlLocator(bytes) }
        : yamlFormat.read(bytes, { ...context, report });
      if (isClean) this.#used.set(key, content.documents);
      this.#bytesRead += bytes.length;
      this.#hasNews ||= isClean && !known;
      return content;
    },
  };

  /** Writes down what has been read so far, and stops caching. */
  save(): void {
    const used = this.#used;
    this.#used = undefined;
    this.#known.clear();
    if (this.#file === undefined || !this.#hasNews || this.#bytesRead < WORTH_KEEPING) return;
    try {
      const body = serialize([readerVersion(), used]);
      writeAtomically(this.#file, Buffer.concat([Buffer.from(digest(body)), body]));
      prune(path.dirname(this.#file));
    } catch {
      // A read-only home or a full disk only makes the next run slower.
    }
  }

  #load(): Parsed {
    try {
      const bytes = readFileSync(this.#file ?? '');
      const sumLength = digest('').length;
      const body = bytes.subarray(sumLength);
      const [version, parsed] = digest(body) === bytes.toString('latin1', 0, sumLength) ? deserialize(body) : [];
      return version === readerVersion() ? parsed : new Map();
    } catch {
      return new Map();
    }
  }
}

function prune(folder: string): void {
  const files = readdirSync(folder).map((name) => path.join(folder, name));
  const newestFirst = files.map((file) => [file, statSync(file).mtimeMs] as const).sort(([, a], [, b]) => b - a);
  for (const [file] of newestFirst.slice(KEPT_CACHES)) rmSync(file, { force: true });
}
