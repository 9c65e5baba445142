import type { FileContent, Format } from '../../runtime/prototypes/format.ts';

interface CachedRead {
  readonly bytes: Uint8Array;
  readonly content: FileContent;
}

/**
 * Caches a format's results, which must depend on the bytes alone. A save parses the new text to check it, restores the
 * old, loads the new, and loads it again when the watcher fires. In a large level, each parse takes seconds.
 */
export function withReadCache(format: Format): Format {
  /** The library holds these anyway, so only `replaced` costs extra memory. */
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
