import type { FileContent, Format } from '../../runtime/prototypes/format.ts';

interface CachedRead {
  readonly bytes: Uint8Array;
  readonly content: FileContent;
}

/**
 * Spares a format, which must depend on the bytes alone, from parsing a text twice. A save tries the new text, puts
 * the old one back, loads the new one, and then hears of it from the watcher: in a large level, each takes seconds.
 */
export function rememberingReads(format: Format): Format {
  /** The library holds these anyway, so only the one that was last replaced costs memory. */
  const latest = new Map<string, CachedRead>();
  let replaced: CachedRead | undefined;
  return {
    ...format,
    read(bytes, context) {
      if (latest.size > context.files.size)
        for (const path of latest.keys()) if (!context.files.has(path)) latest.delete(path);
      const before = latest.get(context.path);
      const known = [before, replaced].find((each) => each && Buffer.compare(each.bytes, bytes) === 0);
      let isClean = true;
      const report: typeof context.report = (problem) => {
        isClean = false;
        context.report(problem);
      };
      const reading = known ?? { bytes, content: format.read(bytes, { ...context, report }) };
      if (isClean && reading !== before) {
        latest.set(context.path, reading);
        replaced = before;
      }
      return reading.content;
    },
  };
}
