import { statSync } from 'node:fs';
import { type AssetFolders, diskPathOf, listAssets } from '../../project/mods.ts';

/** A folder may be deleted while it is being listed, as when git switches branches. */
const LISTING_ATTEMPTS = 3;

/**
 * The size and timestamps that each asset had just before it was last read. File watchers drop events in a burst, and
 * stop watching a folder that is deleted and recreated, so only a comparison with the disk finds every change.
 */
export class DiskState {
  readonly #folders: AssetFolders;
  #stamps = new Map<string, string | undefined>();

  constructor(folders: AssetFolders) {
    this.#folders = folders;
  }

  /** The files that were added, removed or changed since they were recorded. */
  differences(): string[] {
    return this.#differencesFrom(this.#scan());
  }

  /** Records every file. Call it before they are read. */
  recordAll(): { files: string[]; changed: string[] } {
    const stamps = this.#scan();
    const changed = this.#differencesFrom(stamps);
    this.#stamps = stamps;
    return { files: [...stamps.keys()], changed };
  }

  /** Records these files. Call it before they are read. */
  record(files: readonly string[]): void {
    for (const file of files) this.#stamps.set(file, this.#stampOf(file));
  }

  #differencesFrom(stamps: ReadonlyMap<string, string>): string[] {
    const gone = [...this.#stamps.keys()].filter((file) => !stamps.has(file));
    return [...stamps.keys()].filter((file) => stamps.get(file) !== this.#stamps.get(file)).concat(gone);
  }

  #scan(): Map<string, string> {
    const stamps = new Map<string, string>();
    for (const file of this.#list()) {
      const stamp = this.#stampOf(file);
      if (stamp !== undefined) stamps.set(file, stamp);
    }
    return stamps;
  }

  #list(attempt = 1): string[] {
    try {
      return listAssets(this.#folders);
    } catch (error) {
      if (attempt === LISTING_ATTEMPTS) throw error;
      return this.#list(attempt + 1);
    }
  }

  /** Undefined for a file that is gone. */
  #stampOf(file: string): string | undefined {
    try {
      const { size, mtimeMs, ctimeMs } = statSync(diskPathOf(this.#folders, file));
      return `${size} ${mtimeMs} ${ctimeMs}`;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      return code === 'ENOENT' || code === 'ENOTDIR' ? undefined : code;
    }
  }
}
