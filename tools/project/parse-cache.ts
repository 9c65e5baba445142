import { deserialize, serialize } from 'node:v8';
import type { Format } from '../../runtime/prototypes/format.ts';
import { yamlFormat, yamlLocator } from '../../runtime/prototypes/read/yaml-format.ts';
import { withReadCache } from '../documents/read-cache.ts';
import { CacheFile, digest, MIN_CACHED_BYTES } from './cache-file.ts';
import type { ProjectLayout } from './layout.ts';

type ParsedFiles = Map<string, readonly unknown[]>;

/**
 * Caches parsed YAML files between runs, keyed by content hash. Parsing is most of the cost of loading, and the only
 * step that depends on one file alone.
 */
export class ParseCache {
  readonly #file: CacheFile;
  readonly #known: ParsedFiles;
  /** The entries that this run used. Undefined once saved, so that a dev server does not accumulate every edit. */
  #used: ParsedFiles | undefined = new Map();
  #bytesRead = 0;
  #isDirty = false;

  constructor(layout: ProjectLayout) {
    this.#file = new CacheFile(layout, 'parsed');
    const cached = this.#file.read();
    this.#known = cached ? deserialize(cached) : new Map();
  }

  /** The YAML format, with this cache in front of it. */
  readonly format: Format = withReadCache({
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
      this.#isDirty ||= isClean && !known;
      return content;
    },
  });

  /** Writes the entries used so far to disk, and stops caching. */
  save(): void {
    if (this.#isDirty && this.#bytesRead >= MIN_CACHED_BYTES) this.#file.write(() => serialize(this.#used));
    this.#used = undefined;
    this.#known.clear();
  }
}
