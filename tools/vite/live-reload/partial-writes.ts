// The first half of a YAML file is often valid. Applying it would despawn everything in the second half, and lose its
// state. There is no signal that a writer has finished, so an update is delayed if a file looks truncated.

import { isList, isMap, type Plain, samePlain } from '../../../runtime/core/plain.ts';
import { extensionOf } from '../../../runtime/prototypes/library/asset-paths.ts';
import type { Library } from '../../../runtime/prototypes/library/library.ts';
import type { SourceFile } from '../../../runtime/prototypes/library/source-file.ts';

/** The delay when the last lines may have been deleted on purpose, and when the file is probably incomplete. */
const [SHORT_WAIT_MS, LONG_WAIT_MS] = [1000, 3000];

/** Decides how long to delay an update, in case one of its files is only partly written. */
export class PartialWrites {
  /** The prototype files as the page has them. */
  #applied = new Map<string, SourceFile>();
  /** The versions that are waiting. A deleted file is undefined. */
  readonly #waiting = new Map<string, { readonly file: SourceFile | undefined; readonly until: number }>();

  /** Call this when the page has received the library's current content. */
  accept(library: Library): void {
    const paths = [...library.files].filter((file) => library.isPrototypeFile(file));
    this.#applied = new Map(paths.map((file) => [file, library.fileOf({ file })]));
    this.#waiting.clear();
  }

  /** The milliseconds until the library's content can be published, if no file changes meanwhile. */
  delayFor(library: Library): number {
    const now = performance.now();
    let latest = now;
    for (const [path, applied] of this.#applied) {
      const file = library.files.has(path) ? library.fileOf({ file: path }) : undefined;
      const last = this.#waiting.get(path);
      if (file !== (last ? last.file : applied)) {
        const isGrowing = last !== undefined && last.until > now && sizeOf(file) > sizeOf(last.file);
        this.#waiting.set(path, { file, until: now + waitFor(applied, file, isGrowing) });
      }
      latest = Math.max(latest, this.#waiting.get(path)?.until ?? now);
    }
    return latest - now;
  }
}

const sizeOf = (file: SourceFile | undefined): number => file?.bytes.length ?? 0;
const documentsOf = ({ entries }: SourceFile): Plain => entries.map(({ document }) => document as Plain);
const endsWithNewline = ({ lines }: SourceFile): boolean => lines.at(-1) === '';

function waitFor(before: SourceFile, now: SourceFile | undefined, isGrowing: boolean): number {
  // Git, and some editors, delete a file before they write it.
  if (!now) return SHORT_WAIT_MS;
  // An error blocks the update anyway, and should be shown at once. A truncated JSON file is always an error.
  if (now.isBroken || (extensionOf(now.path) === 'json' && now.entries.length > 0)) return 0;
  const stopsInLine = endsWithNewline(before) && !endsWithNewline(now);
  if (!stopsInLine && differsInOneLine(before, now)) return 0;
  if (!isTruncated(documentsOf(before), documentsOf(now))) return stopsInLine ? SHORT_WAIT_MS : 0;
  return isGrowing || stopsInLine || sizeOf(now) * 2 <= sizeOf(before) ? LONG_WAIT_MS : SHORT_WAIT_MS;
}

/** Detects an ordinary edit, such as removing a name from `children: [A, B]` at the end of a file. */
function differsInOneLine({ lines }: SourceFile, other: SourceFile): boolean {
  const isEdited = (line: string, i: number): boolean => line !== other.lines[i];
  return lines.length === other.lines.length && lines.filter(isEdited).length === 1;
}

/** Whether the last part of a value is missing from its new version. */
function isTruncated(before: Plain | undefined, now: Plain | undefined): boolean {
  if (isMap(before)) {
    const last = Object.keys(before).at(-1);
    return last !== undefined && (!isMap(now) || !Object.hasOwn(now, last) || isTruncated(before[last], now[last]));
  }
  if (!isList(before) || before.length === 0) return false;
  if (!isList(now)) return true;
  const [oldLast, newLast] = [before.at(-1), now.at(-1)];
  // Where equal items repeat, a shorter list may have lost any of them.
  const cameEarlier = before.slice(0, -1).some((item) => samePlain(item, newLast));
  if (samePlain(oldLast, newLast)) return cameEarlier && now.length < before.length;
  if (now.length < before.length) return true;
  const isStillThere = now.some((item) => samePlain(item, oldLast));
  return !isStillThere && (cameEarlier || isTruncated(oldLast, newLast));
}
