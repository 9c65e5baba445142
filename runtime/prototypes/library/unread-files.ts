import type { Diagnostic } from '../check/diagnostic.ts';
import type { SourceOptions, Sources } from './sources.ts';

const YAML = /\.ya?ml$/i;
/** The results of Notepad and typos: .txt, a misspelt extension, or none. */
const MISNAMED = /\.(txt|yam|ymal|yalm)$|\/[^./]+$/i;
const PROTOTYPE_KEY = /^[- ]{0,2}(components|templates?):/m;
/** A game's own data may have these keys too, and must still pass `check --strict`, so they get only a hint. */
const LANGUAGE_KEY = /^[- ]{0,2}(constants|patch):|^[- ]{0,2}grid:\s+(cell|legend|rows|plane):/m;
/** How many bytes are searched for those keys. */
const OPENING = 4096;

/** Warns of files that look like prototypes, but are in the wrong folder or have the wrong extension. */
export function unreadFiles(sources: Sources, { holdsPrototypes, read }: SourceOptions): Diagnostic[] {
  if (!holdsPrototypes) return [];
  const openingOf = (file: string): string => {
    try {
      return new TextDecoder().decode(read(file).subarray(0, OPENING));
    } catch {
      // Nothing needs this file, so it does not matter if it is locked or deleted.
      return '';
    }
  };
  return [...sources.paths.all].flatMap((file) => {
    if (sources.file(file)) return [];
    const isInPlace = holdsPrototypes(file);
    if (!(isInPlace ? MISNAMED : YAML).test(file)) return [];
    const opening = openingOf(file);
    const severity = PROTOTYPE_KEY.test(opening) ? 'warning' : LANGUAGE_KEY.test(opening) && 'hint';
    if (!severity) return [];
    if (sources.dependentsOf(new Set([file])).length > 0) return [];
    const advice = isInPlace ? 'End its name in .yaml.' : 'Move it to the folder of prototypes or of levels.';
    const message = `This looks like a prototype, but is not read. ${advice}`;
    return { severity, code: 'unread-file', file, message };
  });
}
